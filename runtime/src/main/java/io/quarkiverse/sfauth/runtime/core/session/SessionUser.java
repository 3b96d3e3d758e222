package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfUser;

/** A user as an immutable value. */
public record SessionUser(String userId, String username) implements SfUser {}
