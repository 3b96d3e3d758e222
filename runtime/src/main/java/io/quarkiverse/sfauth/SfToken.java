package io.quarkiverse.sfauth;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** This request's bearer token: an API token, or a PASETO. Without a token, any method but {@link #isPresent()} ends the request with a 401. */
public interface SfToken {
    /** Whether the caller came with a token, and not with a session or nothing. It never throws, and is false outside a request. */
    boolean isPresent();

    /** The user id of an API token, or a PASETO's {@code sub}. */
    Optional<String> subject();

    Set<String> scopes();

    /** As JSON has them: texts, numbers, booleans, lists and maps. An API token has {@code sub}, {@code jti} (its id), {@code scope}, {@code iat} and {@code exp}, and those that it was issued with. */
    Map<String, Object> claims();

    /** The token as it was sent. Keep it out of logs. */
    String raw();
}
