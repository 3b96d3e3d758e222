package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.warmup.WarmUp;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.BeanDiscoveryFinishedBuildItem;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.LaunchModeBuildItem;
import io.quarkus.deployment.builditem.ServiceStartBuildItem;
import org.jboss.jandex.DotName;

/** Has work done beside the start, or just after it. */
@BuildSteps(onlyIf = IsEnabled.class)
class WarmUpProcessor {
    @BuildStep
    AdditionalBeanBuildItem bean() {
        return AdditionalBeanBuildItem.unremovableOf(WarmUp.class);
    }

    /** Not in dev mode or tests, where the thread could outlive its class loader. */
    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    void classes(SfAuthRecorder recorder, LaunchModeBuildItem launch) {
        if (!launch.getLaunchMode().isDevOrTest()) {
            recorder.loadClassesAhead();
        }
    }

    /** The JSON mappers take memory, which an app that stores nothing in its sessions is spared. */
    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    void sessionData(
            SfAuthRecorder recorder,
            BeanDiscoveryFinishedBuildItem beans,
            BuildProducer<ServiceStartBuildItem> beforeListening) {
        DotName session = DotName.createSimple(SfSession.class);
        if (beans.getInjectionPoints().stream()
                .anyMatch(point -> point.getRequiredType().name().equals(session)
                        && !point.getTargetInfo().contains(SfAuthRecorder.class.getPackageName()))) {
            recorder.rehearseSessionData();
        }
    }
}
