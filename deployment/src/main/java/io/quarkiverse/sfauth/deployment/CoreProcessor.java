package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.CoreProducers;
import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.bridge.config.SettingsFiles;
import io.quarkiverse.sfauth.runtime.core.config.BuildFacts;
import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.core.provider.Provider;
import io.quarkiverse.sfauth.runtime.core.provider.ValidateApi;
import io.quarkiverse.sfauth.runtime.core.provider.ValidateBodies;
import io.quarkiverse.sfauth.runtime.core.provider.ValidateReply;
import io.quarkiverse.sfauth.runtime.core.provider.ValidateRequest;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.AuthStates;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.core.store.StoreCalls;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.builder.Version;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.ExtensionSslNativeSupportBuildItem;
import io.quarkus.deployment.builditem.FeatureBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.logging.Logger;

/** The feature, the settings, sessions and the provider's client. */
class CoreProcessor {
    static final String FEATURE = "sf-auth";

    @BuildStep
    FeatureBuildItem feature() {
        QuarkusRange.check(Version.getVersion()).ifPresent(Logger.getLogger("io.quarkiverse.sfauth")::warn);
        // Here too, because a packaged app no longer has the files.
        SettingsFiles.refuseMisread(ConfigProvider.getConfig());
        return new FeatureBuildItem(FEATURE);
    }

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(
                        CoreProducers.class,
                        Provider.class,
                        StoreCalls.class,
                        SessionRegistry.class,
                        AuthStates.class,
                        Sessions.class,
                        AuthEvents.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem buildFacts(SfAuthRecorder recorder, SfAuthBuildConfig config, Capabilities capabilities) {
        return SyntheticBeanBuildItem.configure(BuildFacts.class)
                .scope(Singleton.class)
                .supplier(recorder.buildFacts(
                        config.enabled(), ServletProcessor.contextPath(capabilities), StoreProcessor.typeAtBuild()))
                .done();
    }

    /** Quarkus generates a REST client for each interface in the index, and Qute checks expressions against it. */
    @BuildStep
    AdditionalIndexedClassesBuildItem index() {
        return new AdditionalIndexedClassesBuildItem(
                ValidateApi.class.getName(),
                SfUser.class.getName(),
                SfSession.class.getName(),
                SfSessionInfo.class.getName(),
                SfTokens.Info.class.getName(),
                SfTokens.Issued.class.getName());
    }

    @BuildStep
    ReflectiveClassBuildItem plainUsersInNativeImages() {
        return ReflectiveClassBuildItem.builder(SfUser.of("", "").getClass())
                .methods()
                .fields()
                .build();
    }

    @BuildStep
    ExtensionSslNativeSupportBuildItem tlsInNativeImages() {
        return new ExtensionSslNativeSupportBuildItem(FEATURE);
    }

    @BuildStep
    ReflectiveClassBuildItem jsonInNativeImages() {
        return ReflectiveClassBuildItem.builder(
                        SfUser.class,
                        SessionUser.class,
                        SfSessionInfo.class,
                        ValidateRequest.class,
                        ValidateReply.class,
                        ValidateBodies.class)
                .methods()
                .fields()
                .build();
    }
}
