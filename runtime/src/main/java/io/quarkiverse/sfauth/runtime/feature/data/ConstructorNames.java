package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedConstructor;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has Jackson make an immutable class, such as a Kotlin data class, with its longest constructor. */
final class ConstructorNames extends FieldNames {
    private static final long serialVersionUID = 1;

    static boolean isOfTheJdk(Class<?> type) {
        return Stream.of("java.", "javax.", "jdk.", "sun.").anyMatch(type.getName()::startsWith);
    }

    @Override
    public JsonCreator.@Nullable Mode findCreatorAnnotation(MapperConfig<?> config, Annotated target) {
        return target instanceof AnnotatedConstructor constructor
                        && !namesOf(constructor.getAnnotated()).isEmpty()
                ? JsonCreator.Mode.PROPERTIES
                : super.findCreatorAnnotation(config, target);
    }

    @Override
    public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
        if (member instanceof AnnotatedParameter parameter
                && parameter.getOwner().getAnnotated() instanceof Constructor<?> constructor) {
            List<String> names = namesOf(constructor);
            if (!names.isEmpty()) {
                return asInJson(names.get(parameter.getIndex()), constructor.getDeclaringClass());
            }
        }
        return super.findImplicitPropertyName(member);
    }

    /** Empty for any constructor but the one to use. */
    private static List<String> namesOf(Constructor<?> constructor) {
        Class<?> type = constructor.getDeclaringClass();
        if (isOfTheJdk(type) || type.isRecord() || type.isEnum() || !isTheOnlyWayIn(constructor)) {
            return List.of();
        }
        Parameter[] parameters = constructor.getParameters();
        if (Stream.of(parameters).allMatch(Parameter::isNamePresent)) {
            return Stream.of(parameters).map(Parameter::getName).toList();
        }
        // Compiled without names. Kotlin, and most people, declare the fields in the parameters' order.
        List<Field> fields = Stream.of(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .limit(parameters.length)
                .toList();
        return fields.stream().map(Field::getType).toList().equals(List.of(constructor.getParameterTypes()))
                ? fields.stream().map(Field::getName).toList()
                : List.of();
    }

    private static boolean isTheOnlyWayIn(Constructor<?> constructor) {
        Class<?> type = constructor.getDeclaringClass();
        List<Constructor<?>> all = Stream.of(type.getDeclaredConstructors())
                .filter(other -> !other.isSynthetic())
                .toList();
        return all.stream()
                        .allMatch(other -> other.equals(constructor)
                                || (other.getParameterCount() > 0
                                        && other.getParameterCount() < constructor.getParameterCount()))
                && Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                        .flatMap(Stream::<AccessibleObject>of)
                        .noneMatch(member -> member.isAnnotationPresent(JsonCreator.class)
                                || member.isAnnotationPresent(JsonValue.class));
    }
}
