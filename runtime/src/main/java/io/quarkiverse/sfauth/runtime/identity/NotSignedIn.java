package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.runtime.session.Causes;
import io.quarkus.security.UnauthorizedException;
import org.jspecify.annotations.Nullable;

/**
 * Code needed a user or a token, and there is none. The answer is a 401, never a redirect. It is the very class that {@code @Authenticated} throws, because GraphQL makes its error code from the class's name.
 */
public final class NotSignedIn {
    private static final String MESSAGE =
            "Nobody is signed in. Protect this path, or use SfSession.user() on a public page.";

    private static final String NO_TOKEN = "This request has no token, so there is no SfToken.";

    private NotSignedIn() {}

    public static UnauthorizedException noToken() {
        return new UnauthorizedException(NO_TOKEN);
    }

    public static UnauthorizedException exception() {
        return new UnauthorizedException(MESSAGE);
    }

    public static boolean caused(@Nullable Throwable failure) {
        return Causes.of(failure)
                .anyMatch(cause -> cause instanceof UnauthorizedException
                        && (MESSAGE.equals(cause.getMessage()) || NO_TOKEN.equals(cause.getMessage())));
    }
}
