package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** The configured secrets; the first one seals. */
public record EncryptionKeys(List<String> secrets) {
    static final String PROPERTY = "session.encryption-keys";
    private static final String HOW =
            "${SF_AUTH_KEY} with %prod. in front, or the environment variable QUARKUS_SF_AUTH_SESSION_ENCRYPTION_KEYS. Make a key with: openssl rand -base64 32";
    private static final int MIN_CHARS = 32;
    private static final int MIN_DISTINCT_CHARS = 8;
    /** 32 random hex digits have about 24. */
    private static final int MIN_DISTINCT_PAIRS = 12;

    static EncryptionKeys read(SfAuthConfig.SessionConfig config) {
        List<String> secrets = Values.items(config.encryptionKeys());
        if (secrets.isEmpty()) {
            throw Values.bad(PROPERTY, "is required in production", HOW);
        }
        return checked(secrets, problem -> Values.bad(PROPERTY, problem, HOW));
    }

    /** Refuses weak keys. The function makes the error from a problem, whose text follows the name of the keys' source. */
    public static EncryptionKeys checked(List<String> secrets, Function<String, ConfigurationException> refusal) {
        for (int i = 0; i < secrets.size(); i++) {
            if (secrets.get(i).length() < MIN_CHARS) {
                throw refusal.apply("needs " + MIN_CHARS + " characters or more in each key, and key " + (i + 1)
                        + " has fewer (a comma separates keys)");
            }
            // Two keys on two lines would be read as one, and open neither's cookies.
            if (secrets.get(i).chars().anyMatch(Character::isISOControl)) {
                throw refusal.apply("has a line break or tab inside key " + (i + 1) + " (a comma separates keys)");
            }
            if (isEasyToGuess(secrets.get(i))) {
                throw refusal.apply("needs random keys, and key " + (i + 1)
                        + " is mostly repeats or runs such as 12345. Whoever guesses it can be any user");
            }
        }
        return new EncryptionKeys(secrets);
    }

    /** A repeated word adds no new pairs of neighbours, and those of a run such as "aaa" or "abc" do not count. */
    private static boolean isEasyToGuess(String key) {
        Set<Character> chars = new HashSet<>();
        Set<String> pairs = new HashSet<>();
        for (int at = 1; at < key.length(); at++) {
            chars.add(key.charAt(at));
            if (Math.abs(key.charAt(at) - key.charAt(at - 1)) > 1) {
                pairs.add(key.substring(at - 1, at + 1));
            }
        }
        return chars.size() < MIN_DISTINCT_CHARS || pairs.size() < MIN_DISTINCT_PAIRS;
    }

    /** For an app that is switched off, which may still leave flash messages. */
    static EncryptionKeys throwaway() {
        return new EncryptionKeys(List.of(UUID.randomUUID() + "-" + UUID.randomUUID()));
    }

    @Override
    public String toString() {
        return secrets.size() + " hidden key(s)";
    }
}
