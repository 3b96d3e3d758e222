package io.quarkiverse.sfauth.runtime.feature.directory;

import java.util.Objects;
import java.util.regex.Pattern;

/** Ids come from forms. One that nothing can have must not fill the memory store, or look like an outage. */
public final class Ids {
    /** Ours have 22 or 23 characters. An API token is longer, and so is never logged as an id. */
    private static final Pattern OURS = Pattern.compile("(?!sfa_\\w{30})[\\w-]{1,64}");

    private static final Pattern OF_A_USER = Pattern.compile("\\P{Cc}{1,1024}");

    private Ids() {}

    /** A session's or a token's. */
    public static boolean canBeOurs(String id) {
        return OURS.matcher(Objects.requireNonNull(id, "The id is null")).matches();
    }

    public static boolean canBeAUsers(String id) {
        return OF_A_USER.matcher(Objects.requireNonNull(id, "The id is null")).matches();
    }
}
