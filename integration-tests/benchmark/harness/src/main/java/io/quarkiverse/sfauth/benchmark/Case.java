package io.quarkiverse.sfauth.benchmark;

import java.util.Arrays;
import java.util.Locale;

/** What is compared: an app, and how many users' sessions it is sent in rotation. Those with a close target take their turns next to each other. */
enum Case {
    NONE("none", 1),
    /** No target rests on it. It shows what a crowd's requests cost an app that reads no cookie. */
    FLOOR_20K("floor", 20_000),
    FLOOR("floor", 1),
    SF("memory", 1),
    SF_20K("memory", 20_000),
    /**
     * The JVM of {@link #SF_20K}, sent one of its sessions: the crowd less its waits for memory. It runs only if named,
     * since it doubles that JVM's warm-up, on which targets rest.
     */
    SF_20K_ONE("memory", 1),
    /** Its users signed in on another node, so the JIT compiler has seen no more of sign-ins than in the floor's app. */
    SF_20K_MOVED("memory", 20_000),
    FORM("form", 1),
    SF_200K("memory", 200_000),
    SF_PROTECTED("memory", 1),
    OIDC("oidc", 1),
    SF_REDIS("redis", 1_000),
    SF_1K("memory", 1_000),
    SF_JDBC("jdbc", 1_000),
    SF_REDIS_UNCACHED("redis", 1_000),
    SF_JDBC_UNCACHED("jdbc", 1_000),
    BY_TOKEN("extras", 1),
    BY_COOKIE("extras", 1),
    BY_PASETO("extras", 1);

    final String module;
    final int sessions;

    Case(String module, int sessions) {
        this.module = module;
        this.sessions = sessions;
    }

    boolean takesAnyone() {
        return this == NONE || this == FLOOR || this == FLOOR_20K;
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
