package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkiverse.sfauth.runtime.core.session.Causes;
import io.quarkus.security.UnauthorizedException;
import org.jspecify.annotations.Nullable;

/**
 * Code needed a user, and there is none. The answer is a 401, never a redirect. It is the very class that {@code @Authenticated} throws, because GraphQL makes its error code from the class's name.
 */
public final class NotSignedIn {
    private static final String START = "Nobody is signed in";

    private NotSignedIn() {}

    public static UnauthorizedException with(String advice) {
        return new UnauthorizedException(START + advice);
    }

    public static UnauthorizedException exception() {
        return with(". Protect this path, or use SfSession.user() on a public page.");
    }

    public static boolean caused(@Nullable Throwable failure) {
        return Causes.of(failure)
                .anyMatch(cause -> cause instanceof UnauthorizedException
                        && String.valueOf(cause.getMessage()).startsWith(START));
    }
}
