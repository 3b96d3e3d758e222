package io.quarkiverse.sfauth.deployment;

import static io.quarkiverse.sfauth.deployment.DeclaredChecks.CHECK;
import static io.quarkiverse.sfauth.deployment.DeclaredChecks.REPEATED;

import io.quarkiverse.sfauth.runtime.bridge.rest.CheckRequiredMapper;
import io.quarkiverse.sfauth.runtime.bridge.rest.CheckedEndpoint;
import io.quarkiverse.sfauth.runtime.guard.check.CheckFilter;
import io.quarkiverse.sfauth.runtime.guard.check.CheckInterceptor;
import io.quarkiverse.sfauth.runtime.guard.check.Checks;
import io.quarkiverse.sfauth.runtime.guard.check.ClassChecks;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import io.quarkus.resteasy.reactive.spi.CustomExceptionMapperBuildItem;
import jakarta.interceptor.Interceptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.AnnotationTransformation.TransformationContext;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;

/** Makes {@code @SfCheck} hold: on beans, REST endpoints and WebSocket endpoints. Also when sign-in is switched off. */
class CheckProcessor {

    private static final DotName WEB_SOCKET = DotName.createSimple("io.quarkus.websockets.next.WebSocket");

    @BuildStep
    AdditionalIndexedClassesBuildItem index() {
        return new AdditionalIndexedClassesBuildItem(CHECK.toString(), REPEATED.toString());
    }

    @BuildStep
    CheckUsesBuildItem uses(CombinedIndexBuildItem combined) {
        IndexView index = combined.getIndex();
        Map<String, String> places = new TreeMap<>();
        for (AnnotationInstance use : index.getAnnotationsWithRepeatable(CHECK, index)) {
            String place = use.target() instanceof MethodInfo method
                    ? method.declaringClass().name() + "#" + method.name()
                    : use.target().toString();
            places.put(use.value().asString(), place);
        }
        // The interceptor's own binding.
        places.remove("", CheckInterceptor.class.getName());
        Map<String, List<String>> sockets = new TreeMap<>();
        for (AnnotationInstance socket : index.getAnnotations(WEB_SOCKET)) {
            ClassInfo endpoint = socket.target().asClass();
            List<String> names = new ArrayList<>(new DeclaredChecks(combined).ofClass(endpoint));
            if (!names.isEmpty()) {
                AnnotationValue id = socket.value("endpointId");
                sockets.put(id == null ? endpoint.name().toString() : id.asString(), names);
            }
        }
        return new CheckUsesBuildItem(places, sockets);
    }

    @BuildStep
    AdditionalBeanBuildItem beans(Capabilities capabilities) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(Checks.class, CheckFilter.class, CheckInterceptor.class, ClassChecks.class);
        if (capabilities.isPresent(Capability.WEBSOCKETS_NEXT)) {
            beans.addBeanClass("io.quarkiverse.sfauth.runtime.bridge.websocket.CheckedUpgrades");
        }
        return beans.setUnremovable().build();
    }

    /** Writes out what CDI would not find by itself. */
    @BuildStep
    void bindings(
            CombinedIndexBuildItem combined,
            CheckUsesBuildItem uses,
            BuildProducer<AnnotationsTransformerBuildItem> transformers) {
        if (!uses.places.isEmpty()) {
            DeclaredChecks declared = new DeclaredChecks(combined);
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forClasses()
                    .whenClass(type -> !type.isAnnotation() && !type.hasDeclaredAnnotation(Interceptor.class))
                    .transform(context -> bindClass(context, declared))));
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                    .transform(context -> {
                        MethodInfo method = context.declaration().asMethod();
                        bind(context, declared.ofMethod(method, method.declaringClass()));
                    })));
        }
    }

    private static void bindClass(TransformationContext context, DeclaredChecks declared) {
        ClassInfo type = context.declaration().asClass();
        // A WebSocket's class is checked at the upgrade alone, or its @OnClose could be refused.
        Set<String> names = type.hasDeclaredAnnotation(WEB_SOCKET) ? Set.of() : declared.ofClass(type);
        bind(context, names);
        if (!names.isEmpty()) {
            context.add(AnnotationInstance.builder(ClassChecks.class)
                    .value(names.toArray(String[]::new))
                    .buildWithTarget(type));
        }
    }

    private static void bind(TransformationContext context, Set<String> names) {
        context.remove(annotation ->
                annotation.name().equals(CHECK) || annotation.name().equals(REPEATED));
        names.forEach(name ->
                context.add(AnnotationInstance.builder(CHECK).value(name).buildWithTarget(context.declaration())));
    }

    @BuildStep
    MethodScannerBuildItem endpoints(CombinedIndexBuildItem combined) {
        DeclaredChecks declared = new DeclaredChecks(combined);
        return new MethodScannerBuildItem(new MethodScanner() {
            @Override
            public List<HandlerChainCustomizer> scan(
                    MethodInfo method, ClassInfo endpoint, Map<String, Object> context) {
                Set<String> names = declared.ofMethod(method, endpoint);
                names.addAll(declared.ofClass(endpoint));
                CheckedEndpoint handler = new CheckedEndpoint();
                handler.setNames(new ArrayList<>(names));
                return names.isEmpty() ? List.of() : List.of(handler);
            }
        });
    }

    @BuildStep
    CustomExceptionMapperBuildItem mapper() {
        return new CustomExceptionMapperBuildItem(CheckRequiredMapper.class.getName());
    }
}
