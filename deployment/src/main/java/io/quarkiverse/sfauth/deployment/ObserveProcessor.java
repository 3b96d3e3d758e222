package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.bridge.micrometer.Metrics;
import io.quarkiverse.sfauth.runtime.bridge.openapi.OpenApiSecurity;
import io.quarkiverse.sfauth.runtime.observe.AuditLog;
import io.quarkiverse.sfauth.runtime.observe.StartupReport;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.metrics.MetricsCapabilityBuildItem;
import io.quarkus.runtime.metrics.MetricsFactory;
import java.util.Optional;

/** The audit log and start-up report, and what Micrometer and OpenAPI get in an app that has them. */
class ObserveProcessor {

    @BuildStep
    AdditionalBeanBuildItem beans(Optional<MetricsCapabilityBuildItem> metrics) {
        AdditionalBeanBuildItem.Builder beans =
                AdditionalBeanBuildItem.builder().addBeanClasses(AuditLog.class, StartupReport.class);
        if (metrics.isPresent() && metrics.get().metricsSupported(MetricsFactory.MICROMETER)) {
            beans.addBeanClass(Metrics.class);
        }
        return beans.setUnremovable().build();
    }

    @BuildStep
    void openApi(Capabilities capabilities, BuildProducer<AdditionalIndexedClassesBuildItem> index) {
        if (capabilities.isPresent(Capability.SMALLRYE_OPENAPI)) {
            index.produce(new AdditionalIndexedClassesBuildItem(OpenApiSecurity.class.getName()));
        }
    }
}
