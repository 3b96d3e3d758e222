package io.quarkiverse.sfauth.runtime.feature.paseto;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.quarkiverse.sfauth.runtime.feature.paseto.InvalidPaseto.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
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

    private static final ObjectReader JSON = new ObjectMapper(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .readerFor(Map.class)
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    static Claims parse(byte[] payload, PasetoSettings settings) throws InvalidPaseto {
        String json;
        Map<String, Object> all;
        try {
            // Given bytes, Jackson would also take UTF-16.
            json = UTF_8.newDecoder().decode(ByteBuffer.wrap(payload)).toString();
            all = JSON.readValue(json);
        } catch (IOException e) {
            throw new InvalidPaseto(Reason.BAD_CLAIMS, claimAt(e));
        }
        if (all == null) {
            throw new InvalidPaseto(Reason.BAD_CLAIMS);
        }
        if (all.get("exp") == null) {
            throw new InvalidPaseto(Reason.NO_EXPIRY, "exp");
        }
        if (settings.issuer() != null && !settings.issuer().equals(all.get("iss"))) {
            throw new InvalidPaseto(Reason.ISSUER, "iss");
        }
        if (settings.audience() != null
                && !(all.get("aud") instanceof List<?> many
                        ? many.contains(settings.audience())
                        : settings.audience().equals(all.get("aud")))) {
            throw new InvalidPaseto(Reason.AUDIENCE, "aud");
        }
        Set<String> scopes = new TreeSet<>(scopesIn(all, "scope"));
        scopes.addAll(scopesIn(all, "scopes"));
        long leeway = settings.leeway().toMillis();
        return new Claims(
                json,
                all.get("sub") == null ? null : text(all.get("sub"), "sub"),
                Collections.unmodifiableSet(scopes),
                all.containsKey("nbf") ? time(all, "nbf") - leeway : Long.MIN_VALUE,
                time(all, "exp") + leeway);
    }

    /** Null while it counts. */
    public @Nullable InvalidPaseto faultAt(long now) {
        if (now >= until) {
            return new InvalidPaseto(Reason.EXPIRED, "exp");
        }
        return now < from ? new InvalidPaseto(Reason.NOT_YET_VALID, "nbf") : null;
    }

    public Map<String, Object> all() {
        try {
            return Collections.unmodifiableMap(JSON.<Map<String, Object>>readValue(json));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "hidden claims";
    }

    private static List<String> scopesIn(Map<String, Object> all, String name) throws InvalidPaseto {
        Object claim = all.get(name);
        List<String> scopes = new ArrayList<>();
        if (claim instanceof List<?> items) {
            for (Object item : items) {
                scopes.add(text(item, name));
            }
        } else if (claim != null) {
            scopes.addAll(List.of(text(claim, name).split(" ", -1)));
        }
        scopes.removeIf(String::isEmpty);
        return scopes;
    }

    private static String text(@Nullable Object value, String name) throws InvalidPaseto {
        if (value instanceof String text) {
            return text;
        }
        throw new InvalidPaseto(Reason.BAD_CLAIMS, name);
    }

    private static long time(Map<String, Object> all, String name) throws InvalidPaseto {
        try {
            return Rfc3339.parse(all.get(name));
        } catch (InvalidPaseto e) {
            throw new InvalidPaseto(Reason.BAD_CLAIMS, name);
        }
    }

    /** The claim that Jackson was reading when it failed, if it knows. */
    private static @Nullable String claimAt(IOException failure) {
        if (failure instanceof JsonMappingException inside && !inside.getPath().isEmpty()) {
            return inside.getPath().get(0).getFieldName();
        }
        JsonStreamContext at =
                failure instanceof JsonProcessingException json && json.getProcessor() instanceof JsonParser parser
                        ? parser.getParsingContext()
                        : null;
        while (at != null && at.getNestingDepth() > 1) {
            at = at.getParent();
        }
        return at == null ? null : at.getCurrentName();
    }
}
