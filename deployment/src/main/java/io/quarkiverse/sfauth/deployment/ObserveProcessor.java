package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.bridge.accesslog.KeylessUrls;
import io.quarkiverse.sfauth.runtime.bridge.micrometer.Metrics;
import io.quarkiverse.sfauth.runtime.feature.audit.AuditLog;
import io.quarkiverse.sfauth.runtime.feature.audit.CallbackKeys;
import io.quarkiverse.sfauth.runtime.feature.audit.SecurityEvents;
import io.quarkiverse.sfauth.runtime.feature.startup.ShadowedEndpoints;
import io.quarkiverse.sfauth.runtime.feature.startup.StartupReport;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.nativeimage.ServiceProviderBuildItem;
import io.quarkus.deployment.logging.LoggingSetupBuildItem;
import io.quarkus.deployment.metrics.MetricsCapabilityBuildItem;
import io.quarkus.runtime.metrics.MetricsFactory;
import io.quarkus.vertx.http.runtime.attribute.ExchangeAttributeBuilder;
import java.util.List;
import java.util.Optional;

/** The audit log and start-up report, and what Micrometer, OpenTelemetry and Health get in an app that has them. */
@BuildSteps(onlyIf = IsEnabled.class)
class ObserveProcessor {

    @BuildStep
    AdditionalBeanBuildItem beans(Optional<MetricsCapabilityBuildItem> metrics, Capabilities capabilities) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(
                        AuditLog.class,
                        SecurityEvents.class,
                        StartupReport.class,
                        CallbackKeys.class,
                        ShadowedEndpoints.class);
        if (metrics.isPresent() && metrics.get().metricsSupported(MetricsFactory.MICROMETER)) {
            beans.addBeanClass(Metrics.class);
        }
        if (capabilities.isPresent(Capability.SMALLRYE_HEALTH)) {
            // By name, because the class cannot be loaded without Health.
            beans.addBeanClass("io.quarkiverse.sfauth.runtime.bridge.health.StoreCheck");
        }
        if (capabilities.isPresent(Capability.OPENTELEMETRY_TRACER)) {
            beans.addBeanClasses(
                    "io.quarkiverse.sfauth.runtime.bridge.otel.KeylessSpans",
                    "io.quarkiverse.sfauth.runtime.bridge.otel.ValidateSpans");
        }
        return beans.setUnremovable().build();
    }

    /** Quarkus registers only its own tokens of the access log. */
    @BuildStep
    ServiceProviderBuildItem accessLogInNativeImages() {
        return new ServiceProviderBuildItem(ExchangeAttributeBuilder.class.getName(), KeylessUrls.class.getName());
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(LoggingSetupBuildItem.class)
    void warnings(SfAuthRecorder recorder, List<StartWarningBuildItem> warnings) {
        warnings.forEach(warning -> recorder.warn(warning.message));
    }
}
