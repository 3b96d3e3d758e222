package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.sfauth.runtime.feature.data.ValueShapes.Shape;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out the generic type that an app would read a value as. */
final class ValueTypes {
    /** Deeper than any type that an app spells out. Jackson needs much stack for each level. */
    private static final int MAX_TYPE_DEPTH = 16;

    private final ObjectMapper mapper;
    private final ValueShapes shapes;

    ValueTypes(ObjectMapper mapper, ValueShapes shapes) {
        this.mapper = mapper;
        this.shapes = shapes;
    }

    /** The type that an app would read all these values as. Erasure hides its arguments, so the contents give them. */
    JavaType typeOf(List<Object> values, int depth) {
        TypeFactory types = mapper.getTypeFactory();
        Class<?> type = depth > MAX_TYPE_DEPTH ? Object.class : commonClass(values);
        int count = type == Object[].class ? 1 : type.getTypeParameters().length;
        if (count == 0) {
            return types.constructType(type);
        }
        List<List<Object>> contents =
                Stream.<List<Object>>generate(ArrayList::new).limit(count).toList();
        List<Consumer<Object>> sinks =
                contents.stream().<Consumer<Object>>map(list -> list::add).toList();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        values.forEach(value -> collectArguments(value, sinks, seen));
        JavaType[] arguments = new JavaType[count];
        for (int i = 0; i < count; i++) {
            JavaType found = typeOf(contents.get(i), depth + 1);
            arguments[i] = found.isJavaLangObject() && !type.isArray()
                    ? types.constructType(type.getTypeParameters()[i])
                    : found;
        }
        return type.isArray() ? types.constructArrayType(arguments[0]) : types.constructParametricType(type, arguments);
    }

    /** Values of several classes can be told apart only by a supertype that has type ids. */
    private Class<?> commonClass(List<Object> values) {
        Set<Class<?>> classes = values.stream().map(shapes::classOf).collect(Collectors.toSet());
        if (classes.isEmpty()) {
            return Object.class;
        }
        Class<?> first = classes.iterator().next();
        Shape shape = shapes.shapeOf(first);
        // A type id would turn an enum's string into an array, which its own class cannot read.
        if (classes.size() == 1 && !shape.isObject()) {
            return first;
        }
        return shape.supertypesWithIds().stream()
                .filter(parent -> classes.stream().allMatch(parent::isAssignableFrom))
                .reduce((one, other) -> other.isAssignableFrom(one) ? other : one)
                .orElse(classes.size() == 1 ? first : Object.class);
    }

    /** Hands each sink what the value holds for the type parameter at that index. */
    private void collectArguments(Object value, List<Consumer<Object>> sinks, Set<Object> seen) {
        Collection<?> items = ValueShapes.itemsOf(value);
        if (value instanceof Map<?, ?> map && sinks.size() == 2) {
            map.keySet().stream().filter(Objects::nonNull).forEach(sinks.get(0));
            map.values().stream().filter(Objects::nonNull).forEach(sinks.get(1));
        } else if (items != null && sinks.size() == 1) {
            items.stream().filter(Objects::nonNull).forEach(sinks.get(0));
        } else if (seen.add(value)) {
            List<String> variables = Stream.of(value.getClass().getTypeParameters())
                    .map(TypeVariable::getName)
                    .limit(sinks.size())
                    .toList();
            for (AnnotatedField field : shapes.shapeOf(value.getClass()).fields()) {
                Object held = field.getValue(value);
                if (held != null) {
                    sinkFor(field.getAnnotated().getGenericType(), variables, sinks, seen)
                            .accept(held);
                }
            }
        }
    }

    private Consumer<Object> sinkFor(
            Type declared, List<String> variables, List<Consumer<Object>> sinks, Set<Object> seen) {
        if (declared instanceof TypeVariable<?> variable && variables.contains(variable.getName())) {
            return sinks.get(variables.indexOf(variable.getName()));
        } else if (declared instanceof WildcardType wildcard) {
            return sinkFor(wildcard.getUpperBounds()[0], variables, sinks, seen);
        } else if (declared instanceof GenericArrayType array) {
            Consumer<Object> inner = sinkFor(array.getGenericComponentType(), variables, sinks, seen);
            return held -> collectArguments(held, List.of(inner), seen);
        } else if (declared instanceof ParameterizedType generic) {
            List<Consumer<Object>> inner = Stream.of(generic.getActualTypeArguments())
                    .map(argument -> sinkFor(argument, variables, sinks, seen))
                    .toList();
            return held -> collectArguments(held, inner, seen);
        }
        return held -> {};
    }
}
