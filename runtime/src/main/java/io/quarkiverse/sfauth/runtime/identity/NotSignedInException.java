package io.quarkiverse.sfauth.runtime.identity;

import io.quarkus.security.UnauthorizedException;

/** Code needed a user and there is none. The answer is a 401, never a redirect. */
public final class NotSignedInException extends UnauthorizedException {
    public NotSignedInException() {
        super("Nobody is signed in. Protect this path, or use SfSession.user() on a public page.");
    }
}
