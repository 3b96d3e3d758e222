package io.quarkiverse.sfauth.runtime.core.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of our own routes. Vert.x's reading ignores case in names, splits at semicolons,
 * and throws on bad escapes.
 */
public final class Query {
    private static final int MAX_PARAMETERS = 4096;

    private final Map<String, List<String>> parameters;

    public Query(HttpServerRequest request) {
        parameters = parse(request.query());
    }

    /** Null if the parameter is missing, empty or repeated, or the query is broken. */
    public @Nullable String single(String name) {
        List<String> values = parameters.getOrDefault(name, List.of());
        return values.size() == 1 && !values.get(0).isEmpty() ? values.get(0) : null;
    }

    private static Map<String, List<String>> parse(@Nullable String query) {
        if (query == null) {
            return Map.of();
        }
        // The server hands us each byte as one character; some clients send UTF-8 unescaped.
        String text = new String(query.getBytes(ISO_8859_1), UTF_8);
        try {
            return new QueryStringDecoder(text, UTF_8, false, MAX_PARAMETERS, true).parameters();
        } catch (IllegalArgumentException e) {
            return Map.of();
        }
    }
}
