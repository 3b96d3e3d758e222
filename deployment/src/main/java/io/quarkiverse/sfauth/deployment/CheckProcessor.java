package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.runtime.CheckRecorder;
import io.quarkiverse.sfauth.runtime.bridge.rest.CheckedEndpoint;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckFilter;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckInterceptor;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckReplies;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckUses;
import io.quarkiverse.sfauth.runtime.feature.checks.Checks;
import io.quarkiverse.sfauth.runtime.feature.checks.ClassChecks;
import io.quarkiverse.sfauth.runtime.feature.checks.PassCookie;
import io.quarkiverse.sfauth.runtime.feature.checks.Passes;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import io.quarkus.vertx.http.deployment.FilterBuildItem;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.AnnotationTransformation.TransformationContext;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;

/** Makes {@code @SfCheck} hold: on beans, REST endpoints and WebSocket endpoints. Also when sign-in is switched off. */
class CheckProcessor {

    private static final DotName CHECK = DotName.createSimple(SfCheck.class);
    private static final DotName REPEATED = DotName.createSimple(SfCheck.List.class);

    @BuildStep
    AdditionalIndexedClassesBuildItem index() {
        return new AdditionalIndexedClassesBuildItem(CHECK.toString(), REPEATED.toString());
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem uses(CheckRecorder recorder, CombinedIndexBuildItem combined) {
        return SyntheticBeanBuildItem.configure(CheckUses.class)
                .scope(Singleton.class)
                .supplier(recorder.uses(
                        places(combined), new Declarations(combined, CHECK, false).ofSockets(CheckProcessor::names)))
                .done();
    }

    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(CoreStartedBuildItem.class)
    void filters(CheckRecorder recorder, BuildProducer<FilterBuildItem> filters) {

        filters.produce(new FilterBuildItem(recorder.checkFilter(), SecurityHandlerPriorities.AUTHORIZATION - 1));
        if (RoutesProcessor.hasJakartaSockets()) {
            filters.produce(
                    new FilterBuildItem(recorder.upgradeCheckFilter(), RoutesProcessor.BEFORE_JAKARTA_WEBSOCKET));
        }
    }

    private static Map<String, String> places(CombinedIndexBuildItem combined) {
        IndexView index = combined.getIndex();
        Map<String, String> places = new TreeMap<>();
        for (AnnotationInstance use : index.getAnnotationsWithRepeatable(CHECK, index)) {
            places.put(use.value().asString(), Declarations.placeOf(use));
        }
        // The interceptor's own binding.
        places.remove("", CheckInterceptor.class.getName());
        return places;
    }

    @BuildStep
    AdditionalBeanBuildItem beans(Capabilities capabilities) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(CheckSettings.class, Passes.class, PassCookie.class, CheckReplies.class)
                .addBeanClasses(Checks.class, CheckFilter.class, CheckInterceptor.class, ClassChecks.class);
        if (capabilities.isPresent(Capability.WEBSOCKETS_NEXT)) {
            beans.addBeanClass("io.quarkiverse.sfauth.runtime.bridge.websocket.CheckedUpgrades");
        }
        return beans.setUnremovable().build();
    }

    /** Writes out what CDI would not find by itself. */
    @BuildStep
    void bindings(CombinedIndexBuildItem combined, BuildProducer<AnnotationsTransformerBuildItem> transformers) {

        if (!places(combined).isEmpty()) {
            Declarations declared = new Declarations(combined, CHECK, false);
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forClasses()
                    .whenClass(type -> !type.isAnnotation() && !type.hasDeclaredAnnotation(Interceptor.class))
                    .transform(context -> bindClass(context, declared))));
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                    .transform(context -> {
                        MethodInfo method = context.declaration().asMethod();
                        bind(context, names(declared.ofMethod(method, method.declaringClass())));
                    })));
        }
    }

    private static void bindClass(TransformationContext context, Declarations declared) {
        ClassInfo type = context.declaration().asClass();
        // A WebSocket's class is checked at the upgrade alone, or its @OnClose could be refused.
        List<String> names =
                type.hasDeclaredAnnotation(Declarations.WEB_SOCKET) ? List.of() : names(declared.ofClass(type));
        bind(context, names);
        if (!names.isEmpty()) {
            context.add(AnnotationInstance.builder(ClassChecks.class)
                    .value(names.toArray(String[]::new))
                    .buildWithTarget(type));
        }
    }

    private static void bind(TransformationContext context, List<String> names) {
        context.remove(annotation ->
                annotation.name().equals(CHECK) || annotation.name().equals(REPEATED));
        names.forEach(name ->
                context.add(AnnotationInstance.builder(CHECK).value(name).buildWithTarget(context.declaration())));
    }

    @BuildStep
    MethodScannerBuildItem endpoints(CombinedIndexBuildItem combined) {
        return new Declarations(combined, CHECK, false).endpoints(CheckedEndpoint::new, CheckProcessor::names);
    }

    private static List<String> names(List<AnnotationInstance> checks) {
        return checks.stream()
                .map(check -> check.value().asString())
                .distinct()
                .sorted()
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
