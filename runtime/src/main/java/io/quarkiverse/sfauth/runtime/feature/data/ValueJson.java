package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import io.quarkiverse.sfauth.runtime.core.session.Causes;
import io.quarkus.arc.ClientProxy;
import jakarta.enterprise.context.ApplicationScoped;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns session values into JSON and back. Not with the app's mapper: a change to that would make stored values unreadable. */
@ApplicationScoped // Made on first use, since many apps store nothing in their sessions.
public class ValueJson {
    private static final String IN_NATIVE = " In a native image, annotate it with @RegisterForReflection.";

    private final ValueMappers mappers = new ValueMappers();

    /** Refuses a value that could not be read back. */
    String write(Object value) {
        Object bare = ClientProxy.unwrap(value);
        try {
            String text = mappers.writer.writeValueAsString(bare);
            requireReadable(bare);
            return text;
        } catch (JsonProcessingException e) {
            if (Causes.of(e).anyMatch(StreamConstraintsException.class::isInstance)) {
                throw new IllegalArgumentException(
                        "The value holds itself, or is nested more than " + StreamWriteConstraints.DEFAULT_MAX_DEPTH
                                + " levels deep, so it is not stored. That limit is fixed, whatever "
                                + ServerDataCodec.SETTING + " allows.");
            }
            throw unmappable(bare.getClass(), e);
        }
    }

    /** Constructors come second, so that whatever Jackson reads by itself is read as Jackson would. */
    <T> Optional<T> read(String text, Type wanted) {
        JavaType type = mappers.plain.constructType(wanted);
        try {
            return Optional.ofNullable(mappers.plain.readValue(text, type));
        } catch (JsonProcessingException first) {
            try {
                return Optional.ofNullable(mappers.constructing.readValue(text, type));
            } catch (JsonProcessingException second) {
                if (first instanceof InvalidDefinitionException && second instanceof InvalidDefinitionException) {
                    throw unmappable(type.getRawClass(), first);
                }
                // An earlier version of the app stored another shape. An error would last until the user signs out.
                return Optional.empty();
            }
        }
    }

    /** A container is read as whatever type the app asks for, so only its items must come back. */
    private void requireReadable(@Nullable Object value) throws JsonProcessingException {
        Collection<?> items = itemsOf(value);
        if (items != null) {
            for (Object item : items) {
                requireReadable(item);
            }
        } else if (value != null) {
            Object bare = ClientProxy.unwrap(value);
            String text = mappers.writer.writeValueAsString(bare);
            // The JDK's simple values are read by a public type, such as ZoneId, and not by their own.
            if (text.startsWith("{") || !ConstructorNames.isOfTheJdk(bare.getClass())) {
                requireReadable(bare, text);
            }
        }
    }

    private void requireReadable(Object value, String text) {
        Class<?> own = value.getClass();
        Class<?> type = own.isAnonymousClass() && own.getSuperclass() != Object.class ? own.getSuperclass() : own;
        try {
            mappers.plain.readValue(text, type);
        } catch (JsonProcessingException first) {
            try {
                // A parameter with no getter of its name would silently get null.
                if (differ(value, mappers.constructing.readValue(text, type))) {
                    throw unreadable(type, first);
                }
            } catch (JsonProcessingException second) {
                throw unreadable(type, second);
            }
        }
    }

    private boolean differ(Object value, Object again) {
        try {
            return !unordered(mappers.fields.valueToTree(value)).equals(unordered(mappers.fields.valueToTree(again)));
        } catch (IllegalArgumentException opaque) {
            // A field that is no data, such as the delegate of Kotlin's "by lazy".
            return false;
        }
    }

    private static @Nullable Collection<?> itemsOf(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.values();
        } else if (value instanceof Object[] array) {
            return Arrays.asList(array);
        } else if (value instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return value instanceof Collection<?> items ? items : null;
    }

    /** A set comes back in another order. */
    private static Object unordered(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream().collect(Collectors.groupingBy(ValueJson::unordered, Collectors.counting()));
        }
        return node.isObject()
                ? node.propertyStream()
                        .collect(Collectors.toMap(Map.Entry::getKey, entry -> unordered(entry.getValue())))
                : node;
    }

    private static IllegalArgumentException unmappable(Class<?> type, JsonProcessingException cause) {
        return new IllegalArgumentException(
                "Jackson cannot map " + type.getName()
                        + " as session data. Make it a record, or give it getters and a constructor." + IN_NATIVE,
                cause);
    }

    private static IllegalArgumentException unreadable(Class<?> type, JsonProcessingException cause) {
        return new IllegalArgumentException(
                "A " + type.getName() + " could not be read back from the session, so it is not stored."
                        + " Make it, and each class that it holds, a record; or give each parameter of its constructor a getter of that name; or use @JsonCreator, and @JsonTypeInfo for abstract types."
                        + IN_NATIVE,
                cause);
    }
}
