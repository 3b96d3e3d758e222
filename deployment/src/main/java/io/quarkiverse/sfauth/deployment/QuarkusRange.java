package io.quarkiverse.sfauth.deployment;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Quarkus versions that are tested. {@code requiresQuarkusCore} in runtime/pom.xml states the same to the tools.
 */
final class QuarkusRange {
    static final String OLDEST = "3.33";
    static final String NEWEST = "3.36";

    private static final Pattern MAJOR_MINOR = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})");

    private QuarkusRange() {}

    /**
     * An older Quarkus would build the app, which then dies for a missing method. A newer one may well work.
     *
     * @return a warning, for a version that is newer or cannot be told
     */
    static Optional<String> check(String version) {
        int rank = rank(version);
        if (rank < rank(OLDEST)) {
            throw new IllegalStateException(
                    "sf-auth needs Quarkus " + OLDEST + " or later, and this app is built with Quarkus " + version
                            + ". Upgrade the app's Quarkus platform.");
        }
        return rank > rank(NEWEST)
                ? Optional.of("sf-auth is tested with Quarkus " + OLDEST + " to " + NEWEST
                        + ", and this app is built with Quarkus " + version
                        + ". Try signing in and out before you ship it.")
                : Optional.empty();
    }

    /** Quarkus's own main branch is 999-SNAPSHOT. */
    private static int rank(String version) {
        Matcher numbers = MAJOR_MINOR.matcher(version);
        return numbers.lookingAt()
                ? Integer.parseInt(numbers.group(1)) * 10_000 + Integer.parseInt(numbers.group(2))
                : Integer.MAX_VALUE;
    }
}
