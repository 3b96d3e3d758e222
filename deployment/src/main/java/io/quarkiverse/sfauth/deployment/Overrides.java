package io.quarkiverse.sfauth.deployment;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jboss.jandex.TypeVariable;

/** Tells a method's overrides from its overloads, also where a supertype is generic. */
record Overrides(IndexView index) {
    /** Whether one overrides or implements the other, in a class that has both. */
    boolean areOne(MethodInfo one, MethodInfo other, ClassInfo owner) {
        return isInherited(one)
                && isInherited(other)
                && one.name().equals(other.name())
                && one.parametersCount() == other.parametersCount()
                && Stream.of(owner, one.declaringClass(), other.declaringClass())
                        .anyMatch(viewer -> IntStream.range(0, one.parametersCount())
                                .allMatch(at -> erasure(one.parameterType(at), one, viewer)
                                        .equals(erasure(other.parameterType(at), other, viewer))));
    }

    private static boolean isInherited(MethodInfo method) {
        return !method.isConstructor() && !Modifier.isPrivate(method.flags()) && !Modifier.isStatic(method.flags());
    }

    /** With the type arguments that the viewer gives the method's class. */
    private String erasure(Type type, MethodInfo method, ClassInfo viewer) {
        if (type.kind() == Type.Kind.ARRAY) {
            return erasure(type.asArrayType().componentType(), method, viewer) + "[]";
        }
        if (type.kind() != Type.Kind.TYPE_VARIABLE) {
            return erasure(type);
        }
        TypeVariable variable = type.asTypeVariable();
        if (placeOf(variable, method.typeParameters()) >= 0) {
            return erasure(variable.bounds().get(0), method, viewer);
        }
        return erasure(given(variable, method.declaringClass(), viewer).orElse(variable));
    }

    /** Empty where the viewer is no subtype. Quarkus's own resolver fails on generated classes, which no index has. */
    private Optional<Type> given(TypeVariable variable, ClassInfo declaring, ClassInfo viewer) {
        if (viewer.name().equals(declaring.name())) {
            return Optional.of(variable);
        }
        return Stream.concat(Stream.ofNullable(viewer.superClassType()), viewer.interfaceTypes().stream())
                .flatMap(written -> Stream.ofNullable(index.getClassByName(written.name()))
                        .flatMap(supertype -> given(variable, declaring, supertype).stream()
                                .map(type -> substituted(type, supertype, written))))
                .findFirst();
    }

    private static Type substituted(Type type, ClassInfo supertype, Type written) {
        int place = type instanceof TypeVariable variable ? placeOf(variable, supertype.typeParameters()) : -1;
        return place >= 0 && written.kind() == Type.Kind.PARAMETERIZED_TYPE
                ? written.asParameterizedType().arguments().get(place)
                : type;
    }

    private static String erasure(Type type) {
        return type.kind() == Type.Kind.ARRAY
                ? erasure(type.asArrayType().componentType()) + "[]"
                : type.name().toString();
    }

    private static int placeOf(TypeVariable variable, List<TypeVariable> declared) {
        return declared.stream().map(TypeVariable::identifier).toList().indexOf(variable.identifier());
    }
}
