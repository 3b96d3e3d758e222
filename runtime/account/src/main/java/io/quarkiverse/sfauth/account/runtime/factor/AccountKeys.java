package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Seals with {@code account.encryption-keys}. Each context begins with what the value is, so none opens as another. */
@Singleton
public final class AccountKeys {
    private final Sealer sealer;

    AccountKeys(AccountSettings settings) {
        this.sealer = new Sealer(settings.keys().secrets());
    }

    String seal(String context, FieldWriter fields) {
        return sealer.seal(Purpose.EXTENSION, context, fields.toBytes());
    }

    Optional<Opening.Opened> open(String context, String sealed) {
        return sealer.open(Purpose.EXTENSION, context, sealed) instanceof Opening.Opened opened
                ? Optional.of(opened)
                : Optional.empty();
    }

    byte[] mac(String text) {
        return sealer.macs(text).get(0);
    }

    String randomId() {
        return sealer.randomId();
    }
}
