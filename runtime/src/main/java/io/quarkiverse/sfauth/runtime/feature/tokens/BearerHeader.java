package io.quarkiverse.sfauth.runtime.feature.tokens;

import org.jspecify.annotations.Nullable;

/** Reads {@code Authorization: Bearer}, as RFC 6750 has it. */
public final class BearerHeader {
    private static final String SCHEME = "Bearer";

    private BearerHeader() {}

    /** Null for no header, or another scheme. */
    public static @Nullable String tokenIn(@Nullable String header) {
        return header != null
                        && header.length() > SCHEME.length()
                        && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                        && header.charAt(SCHEME.length()) <= ' '
                ? header.substring(SCHEME.length() + 1).trim()
                : null;
    }
}
