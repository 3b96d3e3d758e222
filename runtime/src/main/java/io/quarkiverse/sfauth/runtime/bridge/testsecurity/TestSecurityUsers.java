package io.quarkiverse.sfauth.runtime.bridge.testsecurity;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.security.TestIdentityAssociation;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Makes the user of {@code @TestSecurity} an sf-auth user. It is a bean only in test mode. */
@Singleton
public final class TestSecurityUsers extends IdentityUsers {
    private final TestIdentityAssociation test;

    TestSecurityUsers(TestIdentityAssociation test, Settings settings) {
        super(settings);
        this.test = test;
    }

    @Override
    protected @Nullable SfUser claimedBy(SecurityIdentity identity) {
        SfUser real = super.claimedBy(identity);
        if (real == null && isDeclaredByATest(identity)) {
            return named(identity.getPrincipal().getName(), identity);
        }
        return real;
    }

    @Override
    public boolean isDeclaredByATest(SecurityIdentity identity) {
        SecurityIdentity declared = test.getTestIdentity();
        return declared != null && declared.getPrincipal().equals(identity.getPrincipal());
    }
}
