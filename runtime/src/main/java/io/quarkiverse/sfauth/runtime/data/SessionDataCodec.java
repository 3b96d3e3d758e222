package io.quarkiverse.sfauth.runtime.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.cookie.Opening;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.session.Session;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The stored format of data and flash cookies: pairs of texts, a name and then its value. Data values are JSON. */
@Singleton
public final class SessionDataCodec {
    record Entries(Map<String, String> byName, boolean oldKey) {}

    private final Sealer sealer;
    private final long absoluteMillis;

    // Not the app's mapper: a change to that would make stored values unreadable.
    private final ObjectMapper json = JsonMapper.builder()
            .addModules(new Jdk8Module(), new JavaTimeModule())
            .disable(
                    DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                    DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .enable(SerializationFeature.WRITE_DATES_WITH_ZONE_ID)
            .build();

    SessionDataCodec(Sealer sealer, Settings settings) {
        this.sealer = sealer;
        this.absoluteMillis = settings.session().absoluteTimeout().toMillis();
    }

    /** Data is written rarely, so its cookie lasts as long as the session possibly can. */
    long lifeMillis(Session session, long now) {
        return session.info().createdAt().toEpochMilli() + absoluteMillis - now;
    }

    /** The entries of the first value that opens, or none. */
    Entries open(Purpose purpose, String context, List<String> values) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (String value : values) {
            if (sealer.open(purpose, context, value) instanceof Opening.Opened opened) {
                while (opened.fields().hasMore()) {
                    entries.put(opened.fields().text(), opened.fields().text());
                }
                return new Entries(entries, opened.oldKey());
            }
        }
        return new Entries(entries, false);
    }

    String seal(Purpose purpose, String context, Map<String, String> entries, int maxChars) {
        FieldWriter fields = new FieldWriter();
        entries.forEach((name, value) -> fields.text(name).text(value));
        byte[] plain = fields.toBytes();
        int chars = Sealer.sealedChars(plain.length);
        if (chars > maxChars) {
            throw new IllegalArgumentException("Too large for the session's cookies: it needs " + chars
                    + " bytes once sealed, and " + Math.max(0, maxChars)
                    + " are free. Keep large values in a database, and only their ids in the session.");
        }
        return sealer.seal(purpose, context, plain);
    }

    String toJson(Object value) {
        try {
            return json.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw unusable(value.getClass(), e);
        }
    }

    <T> Optional<T> fromJson(String text, Class<T> type) {
        try {
            return Optional.ofNullable(json.readValue(text, type));
        } catch (InvalidDefinitionException e) {
            throw unusable(type, e);
        } catch (JsonProcessingException e) {
            // An earlier version of the app stored another shape. An error would last until the user signs out.
            return Optional.empty();
        }
    }

    private static IllegalArgumentException unusable(Class<?> type, JsonProcessingException cause) {
        return new IllegalArgumentException(
                "Jackson cannot map " + type.getName()
                        + " as session data. In a native image, annotate it with @RegisterForReflection.",
                cause);
    }
}
