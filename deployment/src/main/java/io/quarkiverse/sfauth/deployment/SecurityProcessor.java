package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.bridge.testsecurity.TestSecurityUsers;
import io.quarkiverse.sfauth.runtime.guard.IdentityLooks;
import io.quarkiverse.sfauth.runtime.guard.SfMechanism;
import io.quarkiverse.sfauth.runtime.identity.CurrentUser;
import io.quarkiverse.sfauth.runtime.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.identity.SessionIdentityProvider;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.LaunchModeBuildItem;

/** Joins Quarkus Security. */
class SecurityProcessor {
    @BuildStep
    AdditionalBeanBuildItem beans(LaunchModeBuildItem launch) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(
                        SfMechanism.First.class,
                        SfMechanism.Last.class,
                        SessionIdentityProvider.class,
                        SessionIdentities.class,
                        IdentityUsers.class,
                        IdentityLooks.class,
                        CurrentUser.class);
        if (launch.isTest()
                && QuarkusClassLoader.isClassPresentAtRuntime("io.quarkus.test.security.TestIdentityAssociation")) {
            beans.addBeanClass(TestSecurityUsers.class);
        }
        return beans.setUnremovable().build();
    }
}
