package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import java.nio.ByteBuffer;

/**
 * A sign-in that this browser began.
 *
 * @param sentKey a digest of the last key that was sent to the provider for it, or 0
 * @param target the path and query to return to, as the browser sees them; empty for the landing page
 */
record PendingSignIn(
        String cookieName, long begunAt, long sentKey, String nonce, String section, String target, Mode mode) {

    /** What kind of sign-in it is.  */
    enum Mode {
        USUAL,
        REMEMBER,
        /** A signed-in user is signing in again. */
        REAUTHENTICATE
    }

    /** Whether the browser is repeating a callback whose key has been sent. */
    boolean hasSent(String key) {
        return sentKey == digest(key);
    }

    PendingSignIn afterSending(String key) {
        return new PendingSignIn(cookieName, begunAt, digest(key), nonce, section, target, mode);
    }

    private static long digest(String key) {
        return ByteBuffer.wrap(Sha256.of(key)).getLong() | 1;
    }
}
