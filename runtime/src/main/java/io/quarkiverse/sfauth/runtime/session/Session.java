package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.SfSessionInfo;

/**
 * What a session cookie holds.
 *
 * @param oldKey whether the cookie was sealed with another key than the first
 */
public record Session(SfSessionInfo info, SessionUser user, boolean oldKey) {}
