package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.bridge.form.FormPosts;
import io.quarkiverse.sfauth.runtime.bridge.oidc.OidcRequests;
import io.quarkiverse.sfauth.runtime.bridge.testsecurity.TestSecurityUsers;
import io.quarkiverse.sfauth.runtime.core.guard.IdentityReads;
import io.quarkiverse.sfauth.runtime.core.guard.MechanismRanks;
import io.quarkiverse.sfauth.runtime.core.guard.SfMechanism;
import io.quarkiverse.sfauth.runtime.core.identity.CurrentUser;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentityProvider;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.LaunchModeBuildItem;
import io.quarkus.deployment.builditem.RunTimeConfigurationDefaultBuildItem;

/** Joins Quarkus Security. */
class SecurityProcessor {
    @BuildStep
    AdditionalBeanBuildItem beans(LaunchModeBuildItem launch) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(SessionIdentities.class, IdentityUsers.class, IdentityReads.class, CurrentUser.class);

        if (launch.isTest()
                && QuarkusClassLoader.isClassPresentAtRuntime("io.quarkus.test.security.TestIdentityAssociation")) {
            beans.addBeanClass(TestSecurityUsers.class);
        }
        return beans.setUnremovable().build();
    }

    @BuildStep
    RunTimeConfigurationDefaultBuildItem inclusive() {
        return new RunTimeConfigurationDefaultBuildItem(
                SfMechanism.INCLUSIVE,
                "${quarkus.http.auth.inclusive:false}/${quarkus.http.auth.inclusive-mode:strict}");
    }

    @BuildStep(onlyIf = IsEnabled.class)
    AdditionalBeanBuildItem mechanism(Capabilities capabilities) {
        // Form login can also be set up in code, which the build does not see.
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(
                        MechanismRanks.Ranked.class,
                        MechanismRanks.OnProtectedPaths.class,
                        MechanismRanks.Last.class,
                        SessionIdentityProvider.class,
                        FormPosts.class);
        if (capabilities.isPresent(Capability.OIDC)) {
            beans.addBeanClass(OidcRequests.class);
        }
        return beans.setUnremovable().build();
    }
}
