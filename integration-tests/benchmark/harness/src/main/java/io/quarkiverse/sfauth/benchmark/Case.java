package io.quarkiverse.sfauth.benchmark;

import java.util.Arrays;
import java.util.Locale;

/** What is compared: an app, and how many users' sessions it is sent in rotation. */
enum Case {
    NONE("none", 1),
    FLOOR("floor", 1),
    LEAST("least", 1),
    LEAST_20K("least", 20_000),
    FORM("form", 1),
    OIDC("oidc", 1),
    JWT("jwt", 1),
    SF("memory", 1),
    SF_1K("memory", 1_000),
    SF_20K("memory", 20_000),

    /** Its users signed in on another node, so the JIT compiler has compiled nothing for sign-ins. */
    SF_20K_MOVED("memory", 20_000),
    SF_200K("memory", 200_000),
    SF_PROTECTED("memory", 1),
    SF_EVERYTHING("full", 20_000),
    /** Neither Redis nor the resolver is asked again after the warm-up. */
    SF_EVERYTHING_CACHED("full", 20_000),
    SF_REDIS("redis", 1_000),
    SF_REDIS_20K("redis", 20_000),
    SF_JDBC("jdbc", 1_000),
    SF_REDIS_UNCACHED("redis", 1_000),
    SF_JDBC_UNCACHED("jdbc", 1_000),
    BY_COOKIE("extras", 1),
    BY_TOKEN("extras", 1),
    BY_PASETO("extras", 1);

    final String module;
    final int sessions;

    Case(String module, int sessions) {
        this.module = module;
        this.sessions = sessions;
    }

    boolean takesAnyone() {
        return this == NONE || this == FLOOR;
    }

    String endpoint() {
        return module.equals("extras") || this == JWT ? "/caller" : Browser.ENDPOINT;
    }

    /** A turn starts with a stale near cache, so it must outlast {@code store.cache-ttl} to resemble a steady load. */
    int turnSeconds() {
        return this == SF_EVERYTHING || this == SF_REDIS_20K ? 3 : 1;
    }

    /** The resolver's answers first expire a minute after the sign-ins, and the JIT compiler then compiles much anew. */
    int warmUpFactor() {
        return this == SF_EVERYTHING ? 2 : 1;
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
