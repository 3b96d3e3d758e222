package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import jakarta.inject.Singleton;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks a typed code: six digits against the authenticator, and anything else against the recovery codes. */
@Singleton
public final class Codes {
    private static final BoundedLog LOG = new BoundedLog(Codes.class);
    private static final Pattern SPACES_AND_DASHES = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\p{Pd}\u2212\u30fc]");
    private static final Pattern SIX_DIGITS = Pattern.compile("[0-9]{6}");

    /** Either a verdict that needed no comparison, or the account in which the guess has been counted. */
    private record Counted(@Nullable Verdict verdict, Account account) {}

    private record Recovered(Verdict verdict, boolean usedUp, int left) {}

    private final Accounts accounts;
    private final AuthenticatorKeys keys;
    private final AccountEvents events;
    private final TimeSource time;

    Codes(Accounts accounts, AuthenticatorKeys keys, AccountEvents events, TimeSource time) {
        this.accounts = accounts;
        this.keys = keys;
        this.events = events;
        this.time = time;
    }

    /** NFKC makes plain digits of the wide ones that a Japanese keyboard types. */
    static String normalise(String typed) {
        return SPACES_AND_DASHES
                .matcher(Normalizer.normalize(typed, Normalizer.Form.NFKC))
                .replaceAll("")
                .toUpperCase(Locale.ROOT);
    }

    /** What the store knows an accepted form by, so that only the same browser can send it again. */
    static String receipt(String browser, String typed) {
        return Sha256.hexOf(browser + " " + normalise(typed)).substring(0, 32);
    }

    public Verdict check(Caller caller, String typed) {
        String code = normalise(typed);
        Verdict verdict = SIX_DIGITS.matcher(code).matches() ? authenticate(caller, code) : recover(caller, code);
        if (verdict != Verdict.PASSED) {
            events.report(new SfAccountEvent.Failed(caller.userId(), verdict.reason(), caller.address()));
        }
        return verdict;
    }

    /** A double click's second request may already carry the session that the first has started. */
    public boolean allowRepeatFrom(String sessionId, Caller caller, String typed) {
        return !typed.isEmpty()
                && accounts.update(caller.userId(), account -> {
                    boolean accepted = account.spent.isRepeat(receipt(caller.browser(), typed), time.now());
                    if (accepted) {
                        account.spent.note(receipt(sessionId, typed), time.now());
                    }
                    return accepted;
                });
    }

    private Verdict authenticate(Caller caller, String code) {
        String receipt = receipt(caller.browser(), code);
        long now = time.now();
        Counted counted = accounts.update(caller.userId(), account -> count(caller, account, receipt, now));
        if (counted.verdict() != null) {
            return counted.verdict();
        }
        Credential authenticator = counted.account().authenticator().orElseThrow();
        OptionalLong step =
                Totp.stepOf(keys.open(caller.userId(), authenticator).orElseThrow(), code, now);
        Verdict verdict = step.isEmpty()
                ? Verdict.WRONG_CODE
                : accounts.update(
                        caller.userId(),
                        account -> accept(caller, account, authenticator.id(), step.getAsLong(), receipt));
        Guesses guesses = counted.account().guesses;
        if (verdict != Verdict.PASSED && guesses.isLocked(now)) {
            events.report(new SfAccountEvent.Locked(
                    caller.userId(), Instant.ofEpochMilli(guesses.lockedUntil()), caller.address()));
        }
        return verdict;
    }

    private Counted count(Caller caller, Account account, String receipt, long now) {
        Credential authenticator = account.authenticator().orElse(null);
        if (authenticator == null) {
            return new Counted(Verdict.WRONG_CODE, account);
        }
        if (account.spent.isRepeat(receipt, now)) {
            return new Counted(Verdict.PASSED, account);
        }
        if (account.guesses.isLocked(now)) {
            return new Counted(Verdict.LOCKED, account);
        }
        if (keys.open(caller.userId(), authenticator).isEmpty()) {
            LOG.errorf(
                    null,
                    "No key in %saccount.encryption-keys opens the authenticator %s. Add the key that sealed it",
                    Values.PREFIX,
                    authenticator.id());
            return new Counted(Verdict.UNREADABLE_SECRET, account);
        }
        account.guesses = account.guesses.plusOne(now);
        return new Counted(null, account);
    }

    private Verdict accept(Caller caller, Account account, String id, long step, String receipt) {
        long now = time.now();
        Credential authenticator = account.find(id).orElse(null);
        if (authenticator == null) {
            return Verdict.WRONG_CODE;
        }
        if (step > account.lastStep) {
            account.lastStep = step;
            account.spent.note(receipt, now);
            account.replace(authenticator.used(now, 0));
            keys.reseal(caller.userId(), account);
        } else if (!account.spent.isRepeat(receipt, now)) {
            return Verdict.USED_CODE;
        }
        account.guesses = Guesses.NONE;
        return Verdict.PASSED;
    }

    private Verdict recover(Caller caller, String code) {
        String receipt = receipt(caller.browser(), code);
        String hash = RecoveryCodes.hash(caller.userId(), code);
        Recovered result = accounts.update(caller.userId(), account -> {
            boolean usedUp = account.recoveryHashes.remove(hash);
            if (usedUp) {
                account.spent.note(receipt, time.now());
                keys.reseal(caller.userId(), account);
            }
            boolean passed = account.hasFactor() && account.spent.isRepeat(receipt, time.now());
            return new Recovered(passed ? Verdict.PASSED : Verdict.WRONG_CODE, usedUp, account.recoveryCodesLeft());
        });
        if (result.usedUp()) {
            events.report(new SfAccountEvent.RecoveryCodeUsed(caller.userId(), result.left(), caller.address()));
        }
        return result.verdict();
    }
}
