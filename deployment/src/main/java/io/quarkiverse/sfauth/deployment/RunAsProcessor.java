package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.core.identity.RunAsUsers;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.security.identity.RunAsUser;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;

/** Joins {@code @RunAsUser}, in an app that uses it. */
class RunAsProcessor {
    @BuildStep
    void interceptor(
            CombinedIndexBuildItem combined,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<AnnotationsTransformerBuildItem> transformers) {
        if (!combined.getIndex().getAnnotations(RunAsUser.class).isEmpty()) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(RunAsUsers.class));
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forClasses()
                    .whenClass(RunAsUsers.class)
                    .transform(type -> type.add(AnnotationInstance.builder(RunAsUser.class)
                            .add("user", "")
                            .build()))));
        }
    }
}
