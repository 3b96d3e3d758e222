package io.quarkiverse.sfauth.runtime.feature.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import io.quarkiverse.sfauth.runtime.core.session.Causes;
import io.quarkus.arc.ClientProxy;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns session values into JSON and back. Not with the app's mapper: a change to that would make stored values unreadable. */
@ApplicationScoped // Made on first use, since many apps store nothing in their sessions.
@SuppressWarnings("NullAway.Init")
public class ValueJson {
    private static final String IN_NATIVE = " In a native image, annotate it with @RegisterForReflection.";
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    private ObjectMapper mapper;
    private ValueShapes shapes;
    private ValueTypes types;

    /** Not in the constructor, which the bean's proxy also runs, at the start. */
    @PostConstruct
    void setUp() {
        mapper = ValueMappers.create();
        shapes = new ValueShapes(mapper);
        types = new ValueTypes(mapper, shapes);
    }

    /** Reads the JSON back, and refuses a value that would come back changed. */
    String write(Object value) {
        Object bare = ClientProxy.unwrap(value);
        String text;
        try {
            // First, since it stops at a value that holds itself.
            text = mapper.writeValueAsString(bare);
        } catch (JsonProcessingException e) {
            if (Causes.of(e).anyMatch(StreamConstraintsException.class::isInstance)) {
                throw new IllegalArgumentException(
                        "The value holds itself, or is nested more than " + StreamWriteConstraints.DEFAULT_MAX_DEPTH
                                + " levels deep, so it is not stored. That limit is fixed, whatever "
                                + ServerDataCodec.SETTING + " allows.");
            }
            throw unmappable(bare.getClass(), e);
        }
        String loss;
        try {
            JavaType type = types.typeOf(List.of(bare), 0);
            if (type.isContainerType() || type.hasGenericTypes() || type.isAbstract()) {
                // Jackson names a subtype only where it knows the declared type.
                text = mapper.writerFor(type).writeValueAsString(bare);
            }
            loss = new ValueComparison(mapper, shapes).loss(bare, mapper.readValue(text, type));
        } catch (JsonProcessingException e) {
            throw unreadable(bare, pathOf(e) + ": " + e.getOriginalMessage(), e);
        } catch (StackOverflowError e) {
            // Jackson needs more stack to read a chain of records than to write it.
            throw unreadable(bare, " is nested too deeply for a thread's stack", null);
        }
        if (loss != null) {
            throw unreadable(bare, loss, null);
        }
        // UTF-8 would turn half of a surrogate pair into a question mark.
        return LONE_SURROGATE
                .matcher(text)
                .replaceAll(half -> "\\\\u" + Integer.toHexString(half.group().charAt(0)));
    }

    <T> Optional<T> read(String text, Type wanted) {
        JavaType type = mapper.constructType(wanted);
        try {
            return Optional.ofNullable(mapper.readValue(text, type));
        } catch (InvalidDefinitionException e) {
            throw unmappable(type.getRawClass(), e);
        } catch (JsonProcessingException e) {
            // An earlier version of the app stored another shape. An error would last until the user signs out.
            return Optional.empty();
        }
    }

    private static String pathOf(JsonProcessingException failure) {
        return failure instanceof JsonMappingException mapping
                ? mapping.getPath().stream()
                        .map(step ->
                                step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                        .collect(Collectors.joining())
                : "";
    }

    private static IllegalArgumentException unmappable(Class<?> type, JsonProcessingException cause) {
        return new IllegalArgumentException(
                "Jackson cannot map " + type.getName()
                        + " as session data. Make it a record, or give it getters and a constructor." + IN_NATIVE,
                cause);
    }

    private static IllegalArgumentException unreadable(Object value, String loss, @Nullable Throwable cause) {
        return new IllegalArgumentException(
                "A " + value.getClass().getName()
                        + " could not be read back from the session, so it is not stored: value"
                        + loss + ". Make it, and each class that it holds, a record with exact types instead of Object;"
                        + " or give each parameter of its constructor a getter of that name;"
                        + " or use @JsonCreator, and @JsonTypeInfo for abstract types."
                        + " Use strings, numbers or enums as map keys, and mark a field that need not come back transient."
                        + IN_NATIVE,
                cause);
    }
}
