package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.bridge.rest.AfterSecurity;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;

/** Finds one of our annotations, nearest first. It counts wherever it is written: on a supertype, an overridden method, or another annotation. */
record Declarations(CombinedIndexBuildItem combined, DotName wanted) {
    static final DotName WEB_SOCKET = DotName.createSimple("io.quarkus.websockets.next.WebSocket");

    List<AnnotationInstance> ofClass(ClassInfo type) {
        return on(withSupertypes(type));
    }

    /** Those of the method as that class has it, without the class's own. */
    List<AnnotationInstance> ofMethod(MethodInfo method, ClassInfo owner) {
        return on(Stream.concat(
                withSupertypes(owner)
                        .flatMap(type -> type.methods().stream())
                        .filter(other -> isInherited(method) && isInherited(other) && sameSignature(method, other)),
                Stream.of(method)));
    }

    /** The method's, and then its class's. */
    List<AnnotationInstance> ofEndpoint(MethodInfo method, ClassInfo endpoint) {
        return Stream.concat(ofMethod(method, endpoint).stream(), ofClass(endpoint).stream())
                .toList();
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

    private Stream<ClassInfo> withSupertypes(ClassInfo type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.ofNullable(type.superName()), type.interfaceNames().stream())
                        .flatMap(name ->
                                Stream.ofNullable(combined.getComputingIndex().getClassByName(name)))
                        .flatMap(this::withSupertypes));
    }

    private List<AnnotationInstance> on(Stream<? extends AnnotationTarget> targets) {
        List<AnnotationInstance> found = new ArrayList<>();
        Set<DotName> seen = new HashSet<>();
        targets.forEach(target -> collect(target.declaredAnnotations(), found, seen));
        return found;
    }

    private void collect(
            Collection<AnnotationInstance> annotations, List<AnnotationInstance> found, Set<DotName> seen) {
        for (AnnotationInstance annotation : annotations) {
            if (annotation.name().equals(wanted)) {
                found.add(annotation);
            } else if (annotation.name().toString().equals(wanted + "$List")) {
                collect(List.of(annotation.value().asNestedArray()), found, seen);
            } else if (seen.add(annotation.name())) {
                // Not the computing index, which warns of each annotation whose class is absent.
                ClassInfo type = combined.getIndex().getClassByName(annotation.name());
                collect(type == null ? List.of() : type.declaredAnnotations(), found, seen);
            }
        }
    }

    private static boolean isInherited(MethodInfo method) {
        return !method.isConstructor() && !Modifier.isPrivate(method.flags()) && !Modifier.isStatic(method.flags());
    }

    private static boolean sameSignature(MethodInfo one, MethodInfo other) {
        return one.name().equals(other.name())
                && one.parametersCount() == other.parametersCount()
                && IntStream.range(0, one.parametersCount())
                        .allMatch(at -> mayBeEqual(one.parameterType(at), other.parameterType(at)));
    }

    private static boolean mayBeEqual(Type one, Type other) {
        return one.name().equals(other.name())
                || one.kind() == Type.Kind.TYPE_VARIABLE
                || other.kind() == Type.Kind.TYPE_VARIABLE;
    }
}
