package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.introspect.PotentialCreator;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells Jackson how to construct immutable classes and sealed types that have no annotations. Its parameter-names
 * module cannot: it skips constructors that are not public, and Kotlin compiles without names by default.
 */
final class ConstructorNames extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;
    private static final Pattern CAPITALS = Pattern.compile("^\\p{Lu}*");
    private static final JsonTypeInfo.Value BY_NAME = JsonTypeInfo.Value.construct(
            JsonTypeInfo.Id.SIMPLE_NAME, JsonTypeInfo.As.PROPERTY, "@type", null, false, null);

    static boolean isOfTheJdk(Class<?> type) {
        return Stream.of("java.", "javax.", "jdk.", "sun.").anyMatch(type.getPackageName()::startsWith);
    }

    static boolean isBuiltByConstructor(Class<?> type) {
        return Stream.of(type.getDeclaredConstructors())
                .anyMatch(constructor -> !namesOf(constructor).isEmpty());
    }

    @Override
    public @Nullable PotentialCreator findDefaultCreator(
            MapperConfig<?> config,
            AnnotatedClass type,
            List<PotentialCreator> constructors,
            List<PotentialCreator> factories) {
        for (PotentialCreator candidate : constructors) {
            if (candidate.creator().getAnnotated() instanceof Constructor<?> constructor
                    && !namesOf(constructor).isEmpty()) {
                // Jackson takes our choice off the list. With a copy, Id(String) still reads a bare string too.
                PotentialCreator copy = new PotentialCreator(candidate.creator(), null);
                constructors.add(copy);
                return copy;
            }
        }
        return null;
    }

    /** Gives a parameter or field the name that Jackson gives its getter. Jackson would silently skip it otherwise. */
    @Override
    public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
        Class<?> type = member.getDeclaringClass();
        if (member instanceof AnnotatedParameter parameter
                && parameter.getOwner().getAnnotated() instanceof Constructor<?> constructor) {
            List<String> names = namesOf(constructor);
            return names.isEmpty() ? null : asInJson(names.get(parameter.getIndex()), type);
        }
        if (member instanceof AnnotatedField field
                && !field.isPublic()
                && !type.isRecord()
                && !hasJacksonAnnotation(field.getAnnotated())) {
            String name = asInJson(field.getName(), type);
            boolean taken = Stream.of(type.getDeclaredFields())
                    .anyMatch(other -> other.getName().equals(name));
            return taken ? null : name;
        }
        return null;
    }

    @Override
    public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(MapperConfig<?> config, Annotated target) {
        JsonTypeInfo.Value declared = super.findPolymorphicTypeInfo(config, target);
        return declared == null && target instanceof AnnotatedClass && isPlainSealed(target.getRawType())
                ? BY_NAME
                : declared;
    }

    @Override
    public @Nullable List<NamedType> findSubtypes(Annotated target) {
        List<NamedType> declared = super.findSubtypes(target);
        return declared == null
                        && target instanceof AnnotatedClass
                        && target.getRawType().isSealed()
                ? Stream.of(target.getRawType().getPermittedSubclasses())
                        .map(NamedType::new)
                        .toList()
                : declared;
    }

    /** An annotation may give the type a format of its own, in which values are stored already. */
    private static boolean isPlainSealed(Class<?> type) {
        return type.isSealed()
                && Modifier.isAbstract(type.getModifiers())
                && !Enum.class.isAssignableFrom(type)
                && !isOfTheJdk(type)
                && !hasJacksonAnnotation(type)
                && !hasOwnFormat(type);
    }

    /** Empty for any constructor but the one to use. */
    private static List<String> namesOf(Constructor<?> constructor) {
        Class<?> type = constructor.getDeclaringClass();
        Parameter[] parameters = constructor.getParameters();
        if (isOfTheJdk(type)
                || type.isRecord()
                || type.isEnum()
                || Modifier.isAbstract(type.getModifiers())
                || !isTheOnlyWayIn(constructor)
                || Stream.of(parameters).allMatch(parameter -> parameter.isAnnotationPresent(JsonProperty.class))) {
            return List.of();
        }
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
        return !hasOwnFormat(type)
                && Stream.of(type.getDeclaredConstructors())
                        .filter(other -> !other.isSynthetic() && !other.equals(constructor))
                        .map(Constructor::getParameterCount)
                        .allMatch(count -> count > 0 && count < constructor.getParameterCount());
    }

    private static boolean hasOwnFormat(Class<?> type) {
        return Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::<AccessibleObject>of)
                .anyMatch(member ->
                        member.isAnnotationPresent(JsonCreator.class) || member.isAnnotationPresent(JsonValue.class));
    }

    private static boolean hasJacksonAnnotation(AnnotatedElement element) {
        return Stream.of(element.getAnnotations())
                .anyMatch(annotation -> annotation.annotationType().isAnnotationPresent(JacksonAnnotation.class));
    }

    /** {@code isGift()} gives {@code gift}, and {@code getXCode()} gives {@code xcode}. */
    private static String asInJson(String name, Class<?> type) {
        List<String> methods = Stream.of(type.getMethods()).map(Method::getName).toList();
        if (name.matches("is\\p{Lu}.*") && methods.contains(name)) {
            return lowered(name.substring(2));
        }
        String getter = "get" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return Stream.concat(
                        methods.stream().filter(getter::equals),
                        methods.stream().filter(getter::equalsIgnoreCase))
                .findFirst()
                .map(found -> lowered(found.substring(3)))
                .orElse(name);
    }

    private static String lowered(String name) {
        return CAPITALS.matcher(name).replaceFirst(capitals -> capitals.group().toLowerCase(Locale.ROOT));
    }
}
