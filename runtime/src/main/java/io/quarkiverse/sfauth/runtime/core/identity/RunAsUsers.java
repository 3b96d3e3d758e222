package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkus.security.credential.Credential;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.SecurityHandlerConstants;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;

/** Makes the user of a job under {@code @RunAsUser} an {@code SfUser}. The build binds it, since that annotation cannot stand on a class. */
@Interceptor
@Priority(SecurityHandlerConstants.SECURITY_INTERCEPTOR_PRIORITY + 1)
public final class RunAsUsers {
    /** Unlike an attribute, no other mechanism can give this to its caller. */
    private record Job() implements Credential {}

    private final CurrentIdentityAssociation association;

    RunAsUsers(CurrentIdentityAssociation association) {
        this.association = association;
    }

    public static boolean made(SecurityIdentity identity) {
        return identity.getCredential(Job.class) != null;
    }

    /** Quarkus's own interceptor has just set the identity, and clears it afterwards. */
    @AroundInvoke
    Object intercept(InvocationContext call) throws Exception {
        SecurityIdentity declared = association.getIdentity();
        association.setIdentity(QuarkusSecurityIdentity.builder(declared)
                .addAttribute(SessionIdentity.USER_ID, declared.getPrincipal().getName())
                .addCredential(new Job())
                .build());
        return call.proceed();
    }
}
