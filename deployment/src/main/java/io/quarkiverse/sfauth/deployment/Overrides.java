package io.quarkiverse.sfauth.deployment;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.jandex.ArrayType;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.ParameterizedType;
import org.jboss.jandex.Type;
import org.jboss.jandex.TypeVariable;

/** Tells a method's overrides from its overloads, also where a supertype is generic. */
record Overrides(IndexView index) {
    /** Whether one overrides or implements the other, in a class that has both. */
    boolean areOne(MethodInfo one, MethodInfo other, ClassInfo owner) {
        if (!isInherited(one)
                || !isInherited(other)
                || !one.name().equals(other.name())
                || one.parametersCount() != other.parametersCount()) {
            return false;
        }
        // Any class on the way may be the one that links the two.
        return withSupertypes(owner)
                .anyMatch(viewer -> IntStream.range(0, one.parametersCount())
                        .allMatch(at -> isUnsure(one, other, at)
                                || isUnsure(other, one, at)
                                || erasure(one.parameterType(at), one, viewer)
                                        .equals(erasure(other.parameterType(at), other, viewer))));
    }

    private static boolean isInherited(MethodInfo method) {
        return !method.isConstructor() && !Modifier.isPrivate(method.flags()) && !Modifier.isStatic(method.flags());
    }

    /** A bridge has lost its types, and an enclosing class's variables are not followed. A guard must not be lost. */
    private static boolean isUnsure(MethodInfo method, MethodInfo other, int at) {
        Type type = method.parameterType(at);
        return (type instanceof ArrayType array ? array.elementType() : type) instanceof TypeVariable variable
                && (other.isSynthetic()
                        || (placeOf(variable, method.typeParameters()) < 0
                                && placeOf(variable, method.declaringClass().typeParameters()) < 0));
    }

    private Stream<ClassInfo> withSupertypes(ClassInfo type) {
        return Stream.concat(
                Stream.of(type),
                supertypes(type)
                        .flatMap(written -> Stream.ofNullable(index.getClassByName(written.name())))
                        .flatMap(this::withSupertypes));
    }

    private static Stream<Type> supertypes(ClassInfo type) {
        return Stream.concat(Stream.ofNullable(type.superClassType()), type.interfaceTypes().stream());
    }

    /** With the type arguments that the viewer gives the method's class. */
    private String erasure(Type type, MethodInfo method, ClassInfo viewer) {
        if (type instanceof ArrayType array) {
            return erasure(array.componentType(), method, viewer) + "[]";
        }
        if (!(type instanceof TypeVariable variable)) {
            return erasure(type);
        }
        return placeOf(variable, method.typeParameters()) >= 0
                ? erasure(variable.bounds().get(0), method, viewer)
                : erasure(given(variable, method.declaringClass(), viewer).orElse(variable));
    }

    private static String erasure(Type type) {
        return type instanceof ArrayType array
                ? erasure(array.componentType()) + "[]"
                : type.name().toString();
    }

    /** Empty where the viewer is no subtype. Quarkus's own resolver fails on generated classes, which no index has. */
    private Optional<Type> given(TypeVariable variable, ClassInfo declaring, ClassInfo viewer) {
        if (viewer.name().equals(declaring.name())) {
            return Optional.of(variable);
        }
        return supertypes(viewer)
                .flatMap(written -> Stream.ofNullable(index.getClassByName(written.name()))
                        .flatMap(supertype -> given(variable, declaring, supertype).stream()
                                .map(type -> substituted(type, supertype, written))))
                .findFirst();
    }

    private static Type substituted(Type type, ClassInfo supertype, Type written) {
        if (type instanceof ArrayType array) {
            return ArrayType.create(substituted(array.componentType(), supertype, written), 1);
        }
        int place = type instanceof TypeVariable variable ? placeOf(variable, supertype.typeParameters()) : -1;
        return place >= 0 && written instanceof ParameterizedType given
                ? given.arguments().get(place)
                : type;
    }

    private static int placeOf(TypeVariable variable, List<TypeVariable> declared) {
        return declared.stream().map(TypeVariable::identifier).toList().indexOf(variable.identifier());
    }
}
