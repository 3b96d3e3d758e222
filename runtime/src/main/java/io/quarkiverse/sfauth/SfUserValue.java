package io.quarkiverse.sfauth;

import org.jspecify.annotations.Nullable;

/** What {@link SfUser#of} gives. */
record SfUserValue(String userId, String username) implements SfUser {

    /** Any two users that are plain values are equal if their id and name are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Record
                && other instanceof SfUser user
                && userId.equals(user.userId())
                && username.equals(user.username());
    }

    @Override
    public int hashCode() {
        return userId.hashCode();
    }
}
