package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.session.SessionUser;

/**
 * A sign-in that the provider has vouched for, and that a step is holding. Its browser is nobody yet.
 *
 * @param id random, so that a step can tie its own proofs to this sign-in
 * @param target the path and query to return to, as the browser sees them; empty for the section's landing page
 * @param sessionId of the session whose user is signing in again, or else empty
 */
public record HeldSignIn(
        String id, SessionUser user, long heldAt, String section, String target, boolean remember, String sessionId) {
    boolean reauthenticates() {
        return !sessionId.isEmpty();
    }

    HeldSignIn withoutTarget() {
        return new HeldSignIn(id, user, heldAt, section, "", remember, sessionId);
    }
}
