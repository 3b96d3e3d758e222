package io.quarkiverse.sfauth.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.GeneratedResourceBuildItem;
import org.eclipse.microprofile.config.ConfigProvider;

/** Joins Undertow, in an app that has servlets. Classes are named, because they cannot be loaded without it. */
class ServletProcessor {
    private static final String BRIDGE = "io.quarkiverse.sfauth.runtime.bridge.servlet.";

    @BuildStep(onlyIf = IsEnabled.class)
    void hooks(
            Capabilities capabilities,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<GeneratedResourceBuildItem> resources) {
        if (capabilities.isPresent(Capability.SERVLET)) {
            beans.produce(AdditionalBeanBuildItem.builder()
                    .addBeanClasses(BRIDGE + "HttpSessions", BRIDGE + "ServletRequests")
                    .setUnremovable()
                    .build());
            // Undertow's build item for this would put Undertow in every app's build.
            resources.produce(new GeneratedResourceBuildItem(
                    "META-INF/services/io.undertow.servlet.ServletExtension",
                    (BRIDGE + "ServletHooks\n").getBytes(UTF_8)));
        }
    }

    static String contextPath(Capabilities capabilities) {
        String bare = ConfigProvider.getConfig()
                .getOptionalValue("quarkus.servlet.context-path", String.class)
                .orElse("")
                .strip()
                .replaceAll("^/+|/+$", "");
        return bare.isEmpty() || capabilities.isMissing(Capability.SERVLET) ? "" : "/" + bare;
    }
}
