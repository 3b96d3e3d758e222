package io.quarkiverse.sfauth.runtime.config;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import java.util.List;
import java.util.UUID;

/** The configured secrets; the first one seals. */
public record EncryptionKeys(List<String> secrets) {
    static final String PROPERTY = "session.encryption-keys";
    private static final String HOW =
            "${SF_AUTH_KEY} with %prod. in front, or the environment variable QUARKUS_SF_AUTH_SESSION_ENCRYPTION_KEYS. Make a key with: openssl rand -base64 32";
    private static final int MIN_CHARS = 32;

    static EncryptionKeys read(SfAuthConfig.SessionConfig config) {
        List<String> secrets = Values.items(config.encryptionKeys());
        if (secrets.isEmpty()) {
            throw Values.bad(PROPERTY, "is required in production", HOW);
        }
        for (int i = 0; i < secrets.size(); i++) {
            if (secrets.get(i).length() < MIN_CHARS) {
                throw Values.bad(
                        PROPERTY,
                        "needs " + MIN_CHARS + " characters or more in each key, and key " + (i + 1)
                                + " has fewer (a comma separates keys)",
                        HOW);
            }
            // Two keys on two lines would be read as one, and open neither's cookies.
            if (secrets.get(i).chars().anyMatch(Character::isISOControl)) {
                throw Values.bad(
                        PROPERTY, "has a line break or tab inside key " + (i + 1) + " (a comma separates keys)", HOW);
            }
        }
        return new EncryptionKeys(secrets);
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
