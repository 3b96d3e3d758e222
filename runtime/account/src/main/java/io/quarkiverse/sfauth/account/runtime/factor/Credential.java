package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.SfFactors;
import java.time.Instant;
import java.util.Optional;

/**
 * One stored factor. The times are in epoch milliseconds.
 *
 * @param lastUsedAt 0 for never
 * @param data an authenticator's sealed key, or a passkey's attested credential data in base64url
 * @param counter a passkey's signature counter
 */
public record Credential(
        String id, SfFactors.Kind kind, String name, long createdAt, long lastUsedAt, String data, long counter) {
    Credential used(long now, long newCounter) {
        return new Credential(id, kind, name, createdAt, now, data, newCounter);
    }

    Credential withData(String newData) {
        return new Credential(id, kind, name, createdAt, lastUsedAt, newData, counter);
    }

    public SfFactors.Factor info() {
        return new SfFactors.Factor(
                id,
                kind,
                name,
                Instant.ofEpochMilli(createdAt),
                lastUsedAt == 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(lastUsedAt)));
    }
}
