package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

/**
 * Values that work once, for one use, one user and one browser: passkey challenges, and the hidden fields of forms that
 * must not act twice. A ticket is sealed, so showing a page writes nothing. Only a spent one is stored.
 */
@Singleton
public final class Tickets {
    static final long LIFE_MILLIS = Duration.ofMinutes(30).toMillis();

    public enum Use {
        USE_PASSKEY,
        ADD_PASSKEY,
        ADD_AUTHENTICATOR,
        RECOVERY_CODES,
        TOKEN
    }

    /** The secret is 128 random bits, which do not leave the server unsealed. */
    public record Ticket(String text, String secret, long issuedAt) {
        /** What the store knows it by. Recovery codes come from the secret, so that is never stored. */
        String id() {
            return Sha256.hexOf(secret).substring(0, 32);
        }
    }

    private final AccountKeys keys;
    private final Accounts accounts;
    private final TimeSource time;

    Tickets(AccountKeys keys, Accounts accounts, TimeSource time) {
        this.keys = keys;
        this.accounts = accounts;
        this.time = time;
    }

    public Ticket issue(Use use, Caller caller) {
        String secret = keys.randomId();
        long now = time.now();
        return new Ticket(
                keys.seal(context(use, caller), new FieldWriter().text(secret).number(now)), secret, now);
    }

    /** Empty if it is forged, too old, or another's. It may have been spent. */
    public Optional<Ticket> open(Use use, Caller caller, String text) {
        return keys.open(context(use, caller), text)
                .map(opened ->
                        new Ticket(text, opened.fields().text(), opened.fields().number()))
                .filter(ticket -> time.now() < ticket.issuedAt() + LIFE_MILLIS);
    }

    /** True for only one call with that ticket, on any node. */
    public boolean spend(Caller caller, Ticket ticket) {
        return accounts.update(caller.userId(), account -> account.spent.spend(ticket, time.now()));
    }

    private static String context(Use use, Caller caller) {
        return "ticket " + use + " " + caller.browser() + " " + caller.userId();
    }
}
