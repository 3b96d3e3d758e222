package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/** Finds the names in {@code @SfCheck}. One counts wherever it is written: on a supertype, an overridden method, or another annotation. */
record DeclaredChecks(CombinedIndexBuildItem combined) {
    static final DotName CHECK = DotName.createSimple(SfCheck.class);
    static final DotName REPEATED = DotName.createSimple(SfCheck.List.class);

    SortedSet<String> ofClass(ClassInfo type) {
        return namesOn(withSupertypes(type));
    }

    /** Those of the method as that class has it, without the class's own. */
    SortedSet<String> ofMethod(MethodInfo method, ClassInfo owner) {
        return namesOn(Stream.concat(
                Stream.of(method),
                withSupertypes(owner)
                        .flatMap(type -> type.methods().stream())
                        .filter(other -> isInherited(method) && isInherited(other) && sameSignature(method, other))));
    }

    private Stream<ClassInfo> withSupertypes(ClassInfo type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.ofNullable(type.superName()), type.interfaceNames().stream())
                        .flatMap(name ->
                                Stream.ofNullable(combined.getComputingIndex().getClassByName(name)))
                        .flatMap(this::withSupertypes));
    }

    private SortedSet<String> namesOn(Stream<? extends AnnotationTarget> targets) {
        SortedSet<String> names = new TreeSet<>();
        Set<DotName> seen = new HashSet<>();
        targets.forEach(target -> collect(target.declaredAnnotations(), names, seen));
        return names;
    }

    private void collect(Collection<AnnotationInstance> annotations, Set<String> names, Set<DotName> seen) {
        for (AnnotationInstance annotation : annotations) {
            if (annotation.name().equals(CHECK)) {
                names.add(annotation.value().asString());
            } else if (annotation.name().equals(REPEATED)) {
                collect(List.of(annotation.value().asNestedArray()), names, seen);
            } else if (seen.add(annotation.name())) {
                // Not the computing index, which warns of each annotation whose class is absent.
                ClassInfo type = combined.getIndex().getClassByName(annotation.name());
                collect(type == null ? List.of() : type.declaredAnnotations(), names, seen);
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
