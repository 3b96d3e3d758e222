package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.runtime.bridge.rest.CheckRequiredMapper;
import io.quarkiverse.sfauth.runtime.bridge.rest.CheckedEndpoint;
import io.quarkiverse.sfauth.runtime.guard.check.CheckFilter;
import io.quarkiverse.sfauth.runtime.guard.check.CheckInterceptor;
import io.quarkiverse.sfauth.runtime.guard.check.Checks;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import io.quarkus.resteasy.reactive.spi.CustomExceptionMapperBuildItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Declaration;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;

/** Makes {@code @SfCheck} hold: on beans, REST endpoints and WebSocket endpoints. Also when sign-in is switched off. */
class CheckProcessor {

    private static final DotName CHECK = DotName.createSimple(SfCheck.class);
    private static final DotName REPEATED = DotName.createSimple(SfCheck.List.class);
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
            List<String> names = names(ofClass(endpoint, index));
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
                .addBeanClasses(Checks.class, CheckFilter.class, CheckInterceptor.class);
        if (capabilities.isPresent(Capability.WEBSOCKETS_NEXT)) {
            beans.addBeanClass("io.quarkiverse.sfauth.runtime.bridge.websocket.CheckedUpgrades");
        }
        return beans.setUnremovable().build();
    }

    /** CDI would let a method's check replace those of its class. And a WebSocket's class is checked at the upgrade alone, or its {@code @OnClose} could be refused. */
    @BuildStep
    AnnotationsTransformerBuildItem bindings(CombinedIndexBuildItem combined) {
        IndexView index = combined.getComputingIndex();
        return new AnnotationsTransformerBuildItem(AnnotationTransformation.builder()
                .whenAnyMatch(CHECK, REPEATED)
                .transform(context -> {
                    Declaration target = context.declaration();
                    ClassInfo owner = target instanceof MethodInfo method ? method.declaringClass() : target.asClass();
                    boolean socket = owner.hasDeclaredAnnotation(WEB_SOCKET);
                    Stream<AnnotationInstance> ofOwner = socket ? Stream.of() : ofClass(owner, index);
                    List<String> names =
                            names(target instanceof MethodInfo ? Stream.concat(declared(target), ofOwner) : ofOwner);
                    context.remove(annotation ->
                            annotation.name().equals(CHECK) || annotation.name().equals(REPEATED));
                    names.forEach(name -> context.add(
                            AnnotationInstance.builder(CHECK).value(name).buildWithTarget(target)));
                }));
    }

    @BuildStep
    MethodScannerBuildItem endpoints(CombinedIndexBuildItem combined) {
        IndexView index = combined.getComputingIndex();
        return new MethodScannerBuildItem(new MethodScanner() {
            @Override
            public List<HandlerChainCustomizer> scan(
                    MethodInfo method, ClassInfo endpoint, Map<String, Object> context) {
                Stream<AnnotationInstance> ofMethods = Stream.concat(
                                Stream.of(method),
                                lineage(endpoint, index)
                                        .map(type -> type.method(method.name(), method.parameterTypes()))
                                        .filter(Objects::nonNull))
                        .flatMap(CheckProcessor::declared);
                List<String> names = names(Stream.concat(
                        ofMethods, Stream.concat(ofClass(endpoint, index), declared(method.declaringClass()))));
                if (names.isEmpty()) {
                    return List.of();
                }
                CheckedEndpoint handler = new CheckedEndpoint();
                handler.setNames(new ArrayList<>(names));
                return List.of(handler);
            }
        });
    }

    @BuildStep
    CustomExceptionMapperBuildItem mapper() {
        return new CustomExceptionMapperBuildItem(CheckRequiredMapper.class.getName());
    }

    private static Stream<AnnotationInstance> ofClass(ClassInfo type, IndexView index) {
        return lineage(type, index).flatMap(CheckProcessor::declared);
    }

    private static Stream<ClassInfo> lineage(ClassInfo type, IndexView index) {
        return Stream.iterate(
                type,
                Objects::nonNull,
                child -> child.superName() == null ? null : index.getClassByName(child.superName()));
    }

    private static Stream<AnnotationInstance> declared(AnnotationTarget target) {
        AnnotationInstance repeated = target.declaredAnnotation(REPEATED);
        return Stream.concat(
                Stream.ofNullable(target.declaredAnnotation(CHECK)),
                repeated == null ? Stream.of() : Stream.of(repeated.value().asNestedArray()));
    }

    private static List<String> names(Stream<AnnotationInstance> checks) {
        return checks.map(check -> check.value().asString()).distinct().sorted().toList();
    }
}
