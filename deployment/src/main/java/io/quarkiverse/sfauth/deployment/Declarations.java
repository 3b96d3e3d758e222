package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.bridge.rest.AfterSecurity;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;

/**
 * Finds one of our annotations. It counts wherever it is written: on a supertype, an overridden method, or another annotation.
 *
 * @param replaces whether a nearer one replaces the others, or adds to them
 */
record Declarations(CombinedIndexBuildItem combined, DotName wanted, boolean replaces) {
    static final DotName WEB_SOCKET = DotName.createSimple("io.quarkus.websockets.next.WebSocket");

    List<AnnotationInstance> ofClass(ClassInfo type) {
        return inherited(type, Stream::of);
    }

    /** Those of the method as that class has it, without the class's own. */
    List<AnnotationInstance> ofMethod(MethodInfo method, ClassInfo owner) {
        List<AnnotationInstance> found = inherited(
                owner,
                type -> type.name().equals(method.declaringClass().name())
                        ? Stream.of(method)
                        : type.methods().stream()
                                .filter(other ->
                                        new Overrides(combined.getComputingIndex()).areOne(method, other, owner)));
        return orFurther(found, () -> on(Stream.of(method)).stream());
    }

    /** The method's, and then its class's. */
    List<AnnotationInstance> ofEndpoint(MethodInfo method, ClassInfo endpoint) {
        return orFurther(ofMethod(method, endpoint), () -> ofClass(endpoint).stream());
    }

    /** By the id of each WebSocket endpoint whose class has any. */
    Map<String, List<String>> ofSockets(Function<List<AnnotationInstance>, List<String>> names) {
        Map<String, List<String>> sockets = new TreeMap<>();
        for (AnnotationInstance socket : combined.getIndex().getAnnotations(WEB_SOCKET)) {
            List<AnnotationInstance> found = ofClass(socket.target().asClass());
            AnnotationValue id = socket.value("endpointId");
            if (!found.isEmpty()) {
                sockets.put(
                        id == null ? socket.target().asClass().name().toString() : id.asString(), names.apply(found));
            }
        }
        return sockets;
    }

    /** Gives each REST endpoint that has any a handler for their names. */
    MethodScannerBuildItem endpoints(
            Supplier<AfterSecurity> handlers, Function<List<AnnotationInstance>, List<String>> names) {
        return new MethodScannerBuildItem(new MethodScanner() {
            @Override
            public List<HandlerChainCustomizer> scan(
                    MethodInfo method, ClassInfo endpoint, Map<String, Object> context) {
                List<AnnotationInstance> found = ofEndpoint(method, endpoint);
                if (found.isEmpty()) {
                    return List.of();
                }
                AfterSecurity handler = handlers.get();
                handler.setNames(names.apply(found));
                return List.of(handler);
            }
        });
    }

    static String placeOf(AnnotationInstance use) {
        return use.target() instanceof MethodInfo method
                ? method.declaringClass().name() + "#" + method.name()
                : use.target().toString();
    }

    private List<AnnotationInstance> inherited(
            ClassInfo type, Function<ClassInfo, Stream<? extends AnnotationTarget>> places) {
        return orFurther(
                on(places.apply(type)),
                () -> Stream.concat(Stream.ofNullable(type.superName()), type.interfaceNames().stream())
                        .flatMap(name ->
                                Stream.ofNullable(combined.getComputingIndex().getClassByName(name)))
                        .flatMap(supertype -> inherited(supertype, places).stream()));
    }

    private List<AnnotationInstance> orFurther(
            List<AnnotationInstance> near, Supplier<Stream<AnnotationInstance>> further) {
        return replaces && !near.isEmpty()
                ? near
                : Stream.concat(near.stream(), further.get()).toList();
    }

    private List<AnnotationInstance> on(Stream<? extends AnnotationTarget> targets) {
        List<AnnotationInstance> found = new ArrayList<>();
        Set<DotName> seen = new HashSet<>();
        targets.forEach(target -> collect(target.declaredAnnotations(), found, seen));
        return found;
    }

    private void collect(
            Collection<AnnotationInstance> annotations, List<AnnotationInstance> found, Set<DotName> seen) {
        boolean direct = replaces
                && annotations.stream().anyMatch(annotation -> annotation.name().equals(wanted));
        for (AnnotationInstance annotation : annotations) {
            if (annotation.name().equals(wanted)) {
                found.add(annotation);
            } else if (annotation.name().toString().equals(wanted + "$List")) {
                collect(List.of(annotation.value().asNestedArray()), found, seen);
            } else if (!direct && seen.add(annotation.name())) {
                // Not the computing index, which warns of each annotation whose class is absent.
                ClassInfo type = combined.getIndex().getClassByName(annotation.name());
                collect(type == null ? List.of() : type.declaredAnnotations(), found, seen);
            }
        }
    }
}
