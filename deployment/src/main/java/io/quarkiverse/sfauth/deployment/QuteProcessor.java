package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.bridge.qute.TemplateData;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;

/** Lets templates read session data, in an app that has Qute. */
class QuteProcessor {
    @BuildStep
    void templateData(BuildProducer<AdditionalBeanBuildItem> beans) {
        if (QuarkusClassLoader.isClassPresentAtRuntime("io.quarkus.qute.runtime.EngineProducer")) {
            beans.produce(new AdditionalBeanBuildItem(TemplateData.class));
        }
    }
}
