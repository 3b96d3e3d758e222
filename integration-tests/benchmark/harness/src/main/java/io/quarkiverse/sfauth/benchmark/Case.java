package io.quarkiverse.sfauth.benchmark;

import java.util.Arrays;
import java.util.Locale;

/** What is compared: an app, and how many users' sessions it is sent in rotation. */
enum Case {
    NONE("none", 1),
    FORM("form", 1),
    OIDC("oidc", 1),
    SF("memory", 1),
    SF_PROTECTED("memory", 1),
    SF_1K("memory", 1_000),
    SF_REDIS("redis", 1_000),
    SF_JDBC("jdbc", 1_000),
    SF_10K("memory", 10_000),
    SF_100K("memory", 100_000),
    BY_COOKIE("memory", 1),
    BY_TOKEN("memory", 1),
    BY_PASETO("memory", 1);

    final String module;
    final int sessions;

    Case(String module, int sessions) {
        this.module = module;
        this.sessions = sessions;
    }

    String endpoint() {
        return name().startsWith("BY_") ? "/caller" : Browser.ENDPOINT;
    }

    static Case named(String name) {
        return Arrays.stream(values())
                .filter(known -> known.toString().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("No case '" + name + "' among " + Arrays.toString(values())));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
