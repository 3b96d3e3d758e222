package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.account.SfFactors;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Adds and removes factors. Whether an addition needs a pass is decided within the write, so a session that saw no factor
 * cannot add its own beside one that has just been set up.
 */
@Singleton
public final class Enrolment {
    private static final int MAX_PASSKEYS = 20;

    /** What one write did. */
    private record Written(Change change, boolean first, List<Credential> removed) {
        static Written nothing(Change change) {
            return new Written(change, false, List.of());
        }
    }

    private final Accounts accounts;
    private final AccountKeys keys;
    private final AuthenticatorKeys authenticatorKeys;
    private final RecoveryCodes recoveryCodes;
    private final Passkeys passkeys;
    private final AccountEvents events;
    private final OtherAccess others;
    private final TimeSource time;

    Enrolment(
            Accounts accounts,
            AccountKeys keys,
            AuthenticatorKeys authenticatorKeys,
            RecoveryCodes recoveryCodes,
            Passkeys passkeys,
            AccountEvents events,
            OtherAccess others,
            TimeSource time) {
        this.accounts = accounts;
        this.keys = keys;
        this.authenticatorKeys = authenticatorKeys;
        this.recoveryCodes = recoveryCodes;
        this.passkeys = passkeys;
        this.events = events;
        this.others = others;
        this.time = time;
    }

    /** Replaces any authenticator that the user has. Wrong codes are not counted, since the user was shown the key. */
    public Change addAuthenticator(Caller caller, boolean passed, Tickets.Ticket form, String draft, String typed) {
        String receipt = Codes.receipt(caller.browser(), typed);
        Account found = accounts.read(caller.userId());
        if (found.spent.isRepeat(addedBy(receipt), time.now())) {
            return afterSweep(caller, repeated(caller, found, form));
        }
        byte[] key = authenticatorKeys.openDraft(caller, draft).orElse(null);
        if (key == null) {
            return Change.Declined.STALE;
        }
        OptionalLong step = Totp.stepOf(key, Codes.normalise(typed), time.now());
        if (step.isEmpty()) {
            return Change.Declined.WRONG_CODE;
        }
        String sealed = authenticatorKeys.sealForStore(caller.userId(), key);
        Credential added = new Credential(keys.randomId(), SfFactors.Kind.AUTHENTICATOR, "", time.now(), 0, sealed, 0);
        return add(caller, passed, form, added, addedBy(receipt), account -> {
            account.authenticator().ifPresent(account.credentials::remove);
            account.lastStep = Math.max(account.lastStep, step.getAsLong());
            account.guesses = Guesses.NONE;
        });
    }

    public Change addPasskey(Caller caller, boolean passed, Tickets.Ticket challenge, Credential passkey) {
        return add(caller, passed, challenge, passkey, addedBy(passkeys.credentialId(passkey)), account -> {});
    }

    /** Only for a caller with a live pass. False if the user has no such factor. */
    public boolean remove(Caller caller, String id) {
        Optional<Credential> removed = accounts.update(caller.userId(), account -> {
            Optional<Credential> found = others.mayHaveEnded(account, caller) ? Optional.empty() : account.find(id);
            found.ifPresent(account.credentials::remove);
            if (!account.hasFactor()) {
                account.recoveryHashes.clear();
            }
            return found;
        });
        removed.ifPresent(gone -> reportRemoval(caller, gone));
        return removed.isPresent();
    }

    /** Only for a caller with a live pass. */
    public Change renewRecoveryCodes(Caller caller, Tickets.Ticket form) {
        Change change = accounts.update(caller.userId(), account -> {
            if (!account.hasFactor() || others.mayHaveEnded(account, caller)) {
                return Change.Declined.STALE;
            }
            if (account.spent.spend(form, time.now())) {
                return new Change.Made(giveRecoveryCodes(caller, account, form), true, false);
            }
            Change.Made again = repeated(caller, account, form);
            return again.recoveryCodes().isEmpty() ? Change.Declined.STALE : again;
        });
        if (change instanceof Change.Made made && made.fresh()) {
            AccountAudit.recoveryCodesRenewed(caller);
        }
        return change;
    }

    private Change add(
            Caller caller,
            boolean passed,
            Tickets.Ticket form,
            Credential added,
            String receipt,
            Consumer<Account> makeRoom) {
        boolean asksApp = !accounts.read(caller.userId()).hasFactor();
        if (asksApp) {
            Optional<Change.Refused> refusal =
                    events.approve(new SfAccountEvent.Enrolling(caller.user(), added.kind(), caller.address()));
            if (refusal.isPresent()) {
                return refusal.get();
            }
        }
        Written written = accounts.update(caller.userId(), account -> {
            if (account.spent.isRepeat(receipt, time.now()) && added.kind() == SfFactors.Kind.AUTHENTICATOR) {
                return Written.nothing(repeated(caller, account, form));
            }
            boolean first = !account.hasFactor();
            Change.Declined obstacle =
                    obstacle(account, added, first ? asksApp : passed && !others.mayHaveEnded(account, caller));
            if (obstacle != null || !account.spent.spend(form, time.now())) {
                return Written.nothing(obstacle != null ? obstacle : Change.Declined.STALE);
            }
            List<Credential> removed = new ArrayList<>(account.credentials);
            makeRoom.accept(account);
            removed.removeAll(account.credentials);
            account.credentials.add(added);
            account.spent.note(receipt, time.now());
            if (first) {
                account.sweep = new Sweep(caller.browser(), true, 0);
            }
            List<String> codes = first ? giveRecoveryCodes(caller, account, form) : List.of();
            return new Written(new Change.Made(codes, true, false), first, removed);
        });
        if (!(written.change() instanceof Change.Made made)) {
            return written.change();
        }
        Change.Made swept = afterSweep(caller, made);
        if (made.fresh()) {
            written.removed().forEach(gone -> reportRemoval(caller, gone));
            events.report(new SfAccountEvent.Enrolled(caller.user(), added.info(), written.first()));
        }
        return swept;
    }

    private Change.Made afterSweep(Caller caller, Change.Made made) {
        return new Change.Made(made.recoveryCodes(), made.fresh(), !others.endIfPending(caller.userId()));
    }

    private Change.@Nullable Declined obstacle(Account account, Credential added, boolean entitled) {
        if (!entitled) {
            return account.hasFactor() ? Change.Declined.NEEDS_PASS : Change.Declined.STALE;
        }
        if (added.kind() != SfFactors.Kind.PASSKEY) {
            return null;
        }
        if (account.passkeys().stream().map(passkeys::credentialId).anyMatch(passkeys.credentialId(added)::equals)) {
            return Change.Declined.STALE;
        }
        return account.passkeys().size() < MAX_PASSKEYS ? null : Change.Declined.TOO_MANY_PASSKEYS;
    }

    /** The browser shows only the answer to the second click, so that has the codes too. */
    private Change.Made repeated(Caller caller, Account account, Tickets.Ticket form) {
        List<String> codes = recoveryCodes.of(form);
        boolean current = account.spent.isRepeat(form.id(), time.now())
                && account.recoveryHashes.equals(RecoveryCodes.hashes(caller.userId(), codes));
        return new Change.Made(current ? codes : List.of(), false, false);
    }

    private List<String> giveRecoveryCodes(Caller caller, Account account, Tickets.Ticket form) {
        List<String> codes = recoveryCodes.of(form);
        account.recoveryHashes.clear();
        account.recoveryHashes.addAll(RecoveryCodes.hashes(caller.userId(), codes));
        return codes;
    }

    private void reportRemoval(Caller caller, Credential gone) {
        events.report(new SfAccountEvent.Removed(caller.userId(), gone.info()));
    }

    /** Apart from the receipts of codes that passed a check. */
    private static String addedBy(String receipt) {
        return Sha256.hexOf("added " + receipt).substring(0, 32);
    }
}
