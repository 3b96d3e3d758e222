package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.SfSessionInfo;

/**
 * What a session cookie holds.
 *
 * @param oldKey whether the cookie was sealed with another key than the first
 * @param remembered whether {@code session.remember-for} stands in for the usual timeouts
 * @param endsAt its absolute timeout, in epoch milliseconds
 */
public record Session(SfSessionInfo info, SessionUser user, boolean oldKey, boolean remembered, long endsAt) {}
