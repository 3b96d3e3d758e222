package io.quarkiverse.sfauth.runtime.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.quarkus.arc.ClientProxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns session values into JSON and back. Not with the app's mapper: a change to that would make stored values unreadable. */
final class ValueJson {
    private static final String IN_NATIVE = " In a native image, annotate it with @RegisterForReflection.";

    private final ObjectMapper plain = builder().build();
    private @Nullable ObjectMapper constructing;

    /** Refuses a value that could not be read back. */
    String write(Object value) {
        Object bare = ClientProxy.unwrap(value);
        try {
            String text = plain.writeValueAsString(bare);
            requireReadable(bare);
            return text;
        } catch (JsonProcessingException e) {
            throw unmappable(bare.getClass(), e);
        }
    }

    /** Constructors come second, so that whatever Jackson reads by itself is read as Jackson would. */
    <T> Optional<T> read(String text, Class<T> type) {
        try {
            return Optional.ofNullable(plain.readValue(text, type));
        } catch (JsonProcessingException first) {
            try {
                return Optional.ofNullable(constructing().readValue(text, type));
            } catch (JsonProcessingException second) {
                if (first instanceof InvalidDefinitionException && second instanceof InvalidDefinitionException) {
                    throw unmappable(type, first);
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
        } else if (value != null && !ConstructorNames.isOfTheJdk(value.getClass())) {
            Object bare = ClientProxy.unwrap(value);
            requireReadable(
                    plain.writeValueAsString(bare),
                    bare instanceof Enum<?> constant ? constant.getDeclaringClass() : bare.getClass());
        }
    }

    private void requireReadable(String text, Class<?> type) {
        try {
            plain.readValue(text, type);
        } catch (JsonProcessingException first) {
            try {
                // A parameter that is named unlike its getter would silently get null.
                String again = plain.writeValueAsString(constructing().readValue(text, type));
                if (!unordered(plain.readTree(again)).equals(unordered(plain.readTree(text)))) {
                    throw unreadable(type, first);
                }
            } catch (JsonProcessingException second) {
                throw unreadable(type, second);
            }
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

    private synchronized ObjectMapper constructing() {
        if (constructing == null) {
            // Jackson names the property of getXCode() "xcode".
            constructing = builder()
                    .annotationIntrospector(new ConstructorNames())
                    .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
                    .build();
        }
        return constructing;
    }

    private static JsonMapper.Builder builder() {
        return JsonMapper.builder()
                .addModules(new Jdk8Module(), new JavaTimeModule())
                .disable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                .enable(SerializationFeature.WRITE_DATES_WITH_ZONE_ID);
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
                        + " Make it, and each class that it holds, a record; or name its constructor's parameters like its getters; or use @JsonCreator, and @JsonTypeInfo for abstract types."
                        + IN_NATIVE,
                cause);
    }
}
