package io.quarkiverse.sfauth.runtime.feature.paseto;

import java.util.Locale;

/** A version and purpose of PASETO that we accept. */
public enum PasetoKind {
    V4_PUBLIC,
    V4_LOCAL,
    V2_PUBLIC,
    V2_LOCAL,
    V1_PUBLIC;

    /** Such as {@code v4.public.}, with which its tokens begin. */
    public String header() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.') + ".";
    }

    public boolean isLocal() {
        return this == V4_LOCAL || this == V2_LOCAL;
    }

    String property() {
        return "paseto." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String paserkPrefix() {
        return "k" + header().substring(1);
    }
}
