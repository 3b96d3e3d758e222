package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.bridge.accesslog.KeylessUrls;
import io.quarkiverse.sfauth.runtime.bridge.micrometer.Metrics;
import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.observe.AuditLog;
import io.quarkiverse.sfauth.runtime.observe.CallbackKeys;
import io.quarkiverse.sfauth.runtime.observe.ShadowedEndpoints;
import io.quarkiverse.sfauth.runtime.observe.StartupReport;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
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
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.config.ConfigValue;

/** The audit log and start-up report, and what Micrometer, OpenTelemetry and Health get in an app that has them. */
@BuildSteps(onlyIf = IsEnabled.class)
class ObserveProcessor {

    @BuildStep
    AdditionalBeanBuildItem beans(Optional<MetricsCapabilityBuildItem> metrics, Capabilities capabilities) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(AuditLog.class, StartupReport.class, CallbackKeys.class, ShadowedEndpoints.class);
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

    /** That check is the app's, which may use the server for more than sessions, so we only ask it to choose. */
    @BuildStep
    void readiness(SfAuthBuildConfig config, Capabilities capabilities, BuildProducer<StartWarningBuildItem> warnings) {
        String setting = switch (config.store().type()) {
            case MEMORY -> null;
            case REDIS -> "quarkus.redis.health.enabled";
            case JDBC -> "quarkus.datasource.health.enabled";
        };
        if (setting != null && capabilities.isPresent(Capability.SMALLRYE_HEALTH)) {
            ConfigValue value = ConfigProvider.getConfig().getConfigValue(setting);
            if (value.getValue() == null || value.getSourceOrdinal() == Integer.MIN_VALUE) {
                warnings.produce(new StartWarningBuildItem(
                        "Quarkus's own readiness check takes every node out of service while the session store is down. Set "
                                + setting + "=false to keep public pages up, or to true to keep the check"));
            }
        }
    }
}
