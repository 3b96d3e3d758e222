package io.quarkiverse.sfauth;

import java.util.Optional;

/**
 * CDI events about signing in and out. Observers run on a worker thread and may block.
 *
 * <p>Only {@link SigningIn} can change the outcome. The others report: an observer's exception is logged, and the
 * response waits one second for them at most.
 */
public interface SfAuthEvent {
    /**
     * The provider has vouched for the user, and there is no session yet. An observer that throws refuses the sign-in
     * with a 403, which shows the message of an {@link SfRefusal}. An observer that returns a value, is asynchronous or has {@code IF_EXISTS} could let everyone in, and fails the build.
     *
     * @param address the client's IP address, or empty
     * @param returnTo the path and query that the user goes to next; empty for the landing page. The user chose it.
     */
    record SigningIn(SfUser user, String address, String returnTo) implements SfAuthEvent {}

    /** A session has started. A synchronous observer can use {@link SfUser} and {@link SfSession}, and change the session for as long as the response waits. */
    record SignedIn(SfUser user, SfSessionInfo session) implements SfAuthEvent {}

    /**
     * A callback was refused.
     *
     * @param code the error code, such as {@code invalid_key}
     * @param userId present only if the provider vouched for the user
     * @param address the client's IP address, or empty
     */
    record SignInFailed(String code, Optional<String> userId, String address) implements SfAuthEvent {}

    /**
     * The extension has refused a request, outside the callback and for another reason than {@code sign_in_required}. That is each of its 401s and 403s, and each missing scope or check that the app catches or answers itself, except in a WebSocket's callback. No response waits for it, and a flood is thinned out.
     *
     * @param code the error code, such as {@code insufficient_scope}, or {@code device_proof_required}, {@code device_proof_stale} or {@code enrolment_refused}
     * @param path as it was sent, without the query, and cut to 256 characters
     */
    record AccessRefused(String code, Optional<String> userId, String method, String path, String address)
            implements SfAuthEvent {}

    /** The user has passed a check: through {@link SfSession#pass}, or by signing in again. No response waits for it. */
    record CheckPassed(SfUser user, String check) implements SfAuthEvent {}

    /** The user has signed out. Expiry and {@link SfSessionManager} do not fire this. */
    record SignedOut(SfUser user, SfSessionInfo session) implements SfAuthEvent {}

    /**
     * The app has ended sessions through {@link SfSessionManager}. Only the node that was asked fires this.
     *
     * @param userId whose sessions; empty means everyone's
     * @param sessionId the one session, or empty for all
     */
    record Revoked(Optional<String> userId, Optional<String> sessionId) implements SfAuthEvent {}

    /** The app has made an API token through {@link SfTokens}. The event never holds the secret. */
    record TokenIssued(String userId, SfTokens.Info token) implements SfAuthEvent {}

    /**
     * The app has ended API tokens that were live, through {@link SfTokens} or {@link SfSessionManager}. Only the node that was asked fires this, and expiry does not.
     *
     * @param tokenId the one token, or empty for all of the user's
     */
    record TokenRevoked(String userId, Optional<String> tokenId) implements SfAuthEvent {}
}
