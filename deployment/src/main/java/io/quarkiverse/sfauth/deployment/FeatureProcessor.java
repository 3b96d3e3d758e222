package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkiverse.sfauth.runtime.feature.connections.ConnectionWatch;
import io.quarkiverse.sfauth.runtime.feature.connections.OpenConnections;
import io.quarkiverse.sfauth.runtime.feature.data.Blobs;
import io.quarkiverse.sfauth.runtime.feature.data.CookieData;
import io.quarkiverse.sfauth.runtime.feature.data.DataSettings;
import io.quarkiverse.sfauth.runtime.feature.data.Owners;
import io.quarkiverse.sfauth.runtime.feature.data.ServerValues;
import io.quarkiverse.sfauth.runtime.feature.data.SessionDataCodec;
import io.quarkiverse.sfauth.runtime.feature.data.ValueJson;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.BoundSessions;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.DeviceGate;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.DeviceRoutes;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.DeviceTickets;
import io.quarkiverse.sfauth.runtime.feature.directory.Directory;
import io.quarkiverse.sfauth.runtime.feature.directory.SessionLimit;
import io.quarkiverse.sfauth.runtime.feature.directory.SessionManager;
import io.quarkiverse.sfauth.runtime.feature.history.SignOutDetour;
import io.quarkiverse.sfauth.runtime.feature.history.SignedOutPage;
import io.quarkiverse.sfauth.runtime.feature.roles.UserRoles;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.vertx.http.deployment.FilterBuildItem;

/** The features that need no more than their beans and a filter. */
class FeatureProcessor {

    @BuildStep
    AdditionalBeanBuildItem data() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(
                        DataSettings.class,
                        CookieData.class,
                        SessionDataCodec.class,
                        Owners.class,
                        ValueJson.class,
                        ServerValues.class,
                        Blobs.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    AdditionalBeanBuildItem rolesAndDirectory() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(UserRoles.class, SessionManager.class, Directory.class, SessionLimit.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    AdditionalBeanBuildItem signOutDetour() {
        return new AdditionalBeanBuildItem(SignOutDetour.class);
    }

    /** Only an app that lists sessions keeps this. */
    @BuildStep
    AdditionalBeanBuildItem boundSessions() {
        return new AdditionalBeanBuildItem(BoundSessions.class);
    }

    @BuildStep(onlyIf = IsEnabled.class)
    AdditionalBeanBuildItem deviceBinding() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(DeviceGate.class, DeviceRoutes.class, DeviceTickets.class)
                .setUnremovable()
                .build();
    }

    @BuildStep(onlyIf = IsEnabled.class)
    AdditionalBeanBuildItem filterBeans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(SignedOutPage.class, OpenConnections.class, ConnectionWatch.class)
                .setUnremovable()
                .build();
    }

    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(CoreStartedBuildItem.class)
    void filters(SfAuthRecorder recorder, BuildProducer<FilterBuildItem> filters) {
        filters.produce(new FilterBuildItem(recorder.deviceFilter(), OwnRoutes.PRIORITY + 2));
        filters.produce(new FilterBuildItem(recorder.signOutFilter(), OwnRoutes.PRIORITY + 1));
    }

    @BuildStep(onlyIf = IsEnabled.class)
    void webSockets(Capabilities capabilities, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (capabilities.isPresent(Capability.WEBSOCKETS_NEXT)) {
            // By name, because the class cannot be loaded without that extension.
            beans.produce(AdditionalBeanBuildItem.unremovableOf(
                    "io.quarkiverse.sfauth.runtime.bridge.websocket.SessionSockets"));
        }
    }
}
