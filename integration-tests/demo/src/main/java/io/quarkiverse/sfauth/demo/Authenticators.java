package io.quarkiverse.sfauth.demo;

import io.vertx.core.Future;
import io.vertx.ext.auth.otp.Authenticator;
import io.vertx.ext.auth.otp.OtpCredentials;
import io.vertx.ext.auth.otp.OtpKeyGenerator;
import io.vertx.ext.auth.otp.totp.TotpAuth;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Users' TOTP keys and guesses. A real app keeps them in its database, where no restart resets them. */
@ApplicationScoped
public class Authenticators {
    private static final int MAX_GUESSES = 5;
    private static final Duration LOCK = Duration.ofMinutes(15);

    private static final class Account {
        @Nullable
        String key;

        String lastCode = "";
        int guesses;
        Instant lockedUntil = Instant.MIN;
    }

    /** By user and not by session, or each new sign-in would bring new guesses. */
    private final Map<String, Account> accounts = new HashMap<>();

    static String newKey() {
        return OtpKeyGenerator.create().generate().getKey();
    }

    synchronized boolean isSetUp(String userId) {
        return account(userId).key != null;
    }

    /** Null for a good code. A user's first good code makes the offered key theirs. */
    synchronized @Nullable String problemWith(String userId, String code, String offeredKey) {
        Account account = account(userId);
        if (Instant.now().isBefore(account.lockedUntil)) {
            return "Too many wrong codes. Please try again in " + LOCK.toMinutes() + " minutes.";
        }
        String key = Objects.requireNonNullElse(account.key, offeredKey);
        String digits = code.replace(" ", "");
        // Only one code is valid at a time, so the last is the only one that could come again.
        if (digits.equals(account.lastCode) || !isCurrent(digits, key)) {
            if (++account.guesses % MAX_GUESSES == 0) {
                account.lockedUntil = Instant.now().plus(LOCK);
            }
            return "That code is wrong, or has been used. Wait for the next one.";
        }
        account.key = key;
        account.lastCode = digits;
        account.guesses = 0;
        return null;
    }

    private Account account(String userId) {
        return accounts.computeIfAbsent(userId, id -> new Account());
    }

    private static boolean isCurrent(String code, String key) {
        return TotpAuth.create()
                .authenticatorFetcher(id -> Future.succeededFuture(new Authenticator().setKey(key)))
                .authenticatorUpdater(unchanged -> Future.succeededFuture())
                .authenticate(new OtpCredentials("user", code))
                .succeeded();
    }
}
