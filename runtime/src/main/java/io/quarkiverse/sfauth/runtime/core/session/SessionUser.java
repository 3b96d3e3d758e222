package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfUser;
import org.jspecify.annotations.Nullable;

/** A user as an immutable value. */
public record SessionUser(String userId, String username) implements SfUser {

    @Override
    public boolean equals(@Nullable Object other) {
        return SfUser.of(userId, username).equals(other);
    }

    @Override
    public int hashCode() {
        return userId.hashCode();
    }
}
