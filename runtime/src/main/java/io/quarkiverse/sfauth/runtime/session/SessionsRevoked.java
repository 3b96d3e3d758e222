package io.quarkiverse.sfauth.runtime.session;

import org.jspecify.annotations.Nullable;

/**
 * An internal CDI event: the app ended sessions through {@code SfSessionManager}.
 *
 * @param sessionId null for all of the user's
 */
public record SessionsRevoked(String userId, @Nullable String sessionId) {}
