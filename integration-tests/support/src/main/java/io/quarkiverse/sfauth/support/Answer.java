package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP response. Header names are in lower case. */
public record Answer(int status, Map<String, List<String>> headers, String body) {
    private static final Pattern ERROR_CODE = Pattern.compile("<code>(\\w+)</code>|\"code\":\"(\\w+)\"");

    /** The header's values joined with commas, or empty. */
    public String header(String name) {
        return String.join(", ", headers.getOrDefault(name.toLowerCase(Locale.ROOT), List.of()));
    }

    public String location() {
        return header("Location");
    }

    public List<String> setCookies() {
        return headers.getOrDefault("set-cookie", List.of());
    }

    /** The status, followed by the error code if the page or the JSON shows one. */
    public String outcome() {
        Matcher code = ERROR_CODE.matcher(body);
        return status + (code.find() ? " " + Objects.requireNonNullElse(code.group(1), code.group(2)) : "");
    }

    /** The callback URL in a redirect to the provider. */
    public String redirectUri() {
        String marker = "/api/redirect/authenticate?redirect_uri=";
        int at = location().indexOf(marker);
        if (at < 0) {
            throw new AssertionError("Expected a redirect to the provider, but got " + this);
        }
        return URLDecoder.decode(location().substring(at + marker.length()), UTF_8);
    }

    /** The same without its nonce. */
    public String callbackRoute() {
        return LoopbackProvider.withoutNonce(redirectUri());
    }

    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(body);
        } catch (JsonProcessingException e) {
            throw new AssertionError("Expected JSON, but got " + this, e);
        }
    }
}
