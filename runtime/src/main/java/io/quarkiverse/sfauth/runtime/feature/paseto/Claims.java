package io.quarkiverse.sfauth.runtime.feature.paseto;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.quarkiverse.sfauth.runtime.feature.paseto.InvalidPaseto.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An authentic payload that is meant for us. It keeps its JSON as text, which takes a known amount of memory.
 *
 * @param from when it begins to count, in epoch milliseconds and with the leeway
 * @param until when it stops
 */
public record Claims(String json, @Nullable String subject, Set<String> scopes, long from, long until) {
    private static final int MAX_DEPTH = 32;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    static Claims parse(byte[] payload, PasetoSettings settings) throws InvalidPaseto {
        String json;
        Map<String, Object> all;
        try {
            // Given bytes, Jackson would also take UTF-16.
            json = UTF_8.newDecoder().decode(ByteBuffer.wrap(payload)).toString();
            all = read(json);
        } catch (IOException e) {
            throw new InvalidPaseto(Reason.BAD_CLAIMS);
        }
        if (all.get("exp") == null) {
            throw new InvalidPaseto(Reason.NO_EXPIRY);
        }
        if (settings.issuer() != null && !settings.issuer().equals(all.get("iss"))) {
            throw new InvalidPaseto(Reason.ISSUER);
        }
        if (settings.audience() != null
                && !(all.get("aud") instanceof List<?> many
                        ? many.contains(settings.audience())
                        : settings.audience().equals(all.get("aud")))) {
            throw new InvalidPaseto(Reason.AUDIENCE);
        }
        Set<String> scopes = new TreeSet<>(scopesIn(all.get("scope")));
        scopes.addAll(scopesIn(all.get("scopes")));
        long leeway = settings.leeway().toMillis();
        return new Claims(
                json,
                all.get("sub") == null ? null : text(all.get("sub")),
                Collections.unmodifiableSet(scopes),
                all.containsKey("nbf") ? Rfc3339.parse(all.get("nbf")) - leeway : Long.MIN_VALUE,
                Rfc3339.parse(all.get("exp")) + leeway);
    }

    /** Null while it counts. */
    public @Nullable Reason faultAt(long now) {
        return now >= until ? Reason.EXPIRED : now < from ? Reason.NOT_YET_VALID : null;
    }

    public Map<String, Object> all() {
        try {
            return read(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "hidden claims";
    }

    private static List<String> scopesIn(@Nullable Object claim) throws InvalidPaseto {
        List<String> scopes = new ArrayList<>();
        if (claim instanceof List<?> items) {
            for (Object item : items) {
                scopes.add(text(item));
            }
        } else if (claim != null) {
            scopes.addAll(List.of(text(claim).split(" ", -1)));
        }
        scopes.removeIf(String::isEmpty);
        return scopes;
    }

    private static String text(@Nullable Object claim) throws InvalidPaseto {
        if (claim instanceof String text) {
            return text;
        }
        throw new InvalidPaseto(Reason.BAD_CLAIMS);
    }

    private static Map<String, Object> read(String json) throws IOException {
        try (JsonParser parser = JSON.createParser(json)) {
            Map<String, Object> all = parser.nextToken() == JsonToken.START_OBJECT ? object(parser) : null;
            if (all == null || parser.nextToken() != null) {
                throw new IOException("Not one JSON object");
            }
            return all;
        }
    }

    private static Map<String, Object> object(JsonParser parser) throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            members.put(name, value(parser));
        }
        return Collections.unmodifiableMap(members);
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(parser);
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser));
                }
                yield Collections.unmodifiableList(items);
            }
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }
}
