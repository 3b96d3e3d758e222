package io.quarkiverse.sfauth.account.runtime.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.account.SfFactors;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.Account;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.account.runtime.factor.AuthenticatorKeys;
import io.quarkiverse.sfauth.account.runtime.factor.Caller;
import io.quarkiverse.sfauth.account.runtime.factor.Change;
import io.quarkiverse.sfauth.account.runtime.factor.Credential;
import io.quarkiverse.sfauth.account.runtime.factor.Enrolment;
import io.quarkiverse.sfauth.account.runtime.factor.Passkeys;
import io.quarkiverse.sfauth.account.runtime.factor.Tickets;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Objects;

/** The pages that add and remove factors, and make recovery codes. */
@Singleton
public final class SetUpPages {
    /** In the session's cookie, so that the key stays while the user switches to the app and the tab reloads. The form has it too, for a cookie that is full. */
    private static final String DRAFT = "sf-auth-account.draft";

    private static final int MAX_NAME_CHARS = 60;

    private final Accounts accounts;
    private final Enrolment enrolment;
    private final Passkeys passkeys;
    private final AuthenticatorKeys keys;
    private final Tickets tickets;
    private final Notices notices;
    private final Views views;
    private final Refusals refusals;
    private final SfSession session;

    SetUpPages(
            Accounts accounts,
            Enrolment enrolment,
            Passkeys passkeys,
            AuthenticatorKeys keys,
            Tickets tickets,
            Notices notices,
            Views views,
            Refusals refusals,
            SfSession session) {
        this.accounts = accounts;
        this.enrolment = enrolment;
        this.passkeys = passkeys;
        this.keys = keys;
        this.tickets = tickets;
        this.notices = notices;
        this.views = views;
        this.refusals = refusals;
        this.session = session;
    }

    /** Not by {@code @SfCheck}, which an app's condition may waive. */
    boolean hasPassed() {
        return session.passedAt(AccountSettings.CHECK).isPresent();
    }

    static String nameOf(Visit visit, SfFactors.Factor factor) {
        return factor.kind() == SfFactors.Kind.PASSKEY
                ? visit.text("factor.passkey", factor.name())
                : visit.text("factor.authenticator");
    }

    Map<String, Object> passkeyForm(Visit visit, Account account) {
        return Views.data(
                "action", visit.onward(AccountPath.PASSKEYS),
                "options",
                        passkeys.creationOptions(visit.caller(), account, visit.site())
                                .encode());
    }

    Reply authenticator(Visit visit) {
        if (!visit.isPost()) {
            return showAuthenticator(visit, "");
        }
        Caller caller = visit.caller();
        Tickets.Ticket form = tickets.open(Tickets.Use.ADD_AUTHENTICATOR, caller, visit.field("ticket"))
                .orElseGet(() -> tickets.issue(Tickets.Use.ADD_AUTHENTICATOR, caller));

        Change change = enrolment.addAuthenticator(caller, hasPassed(), form, draftOf(visit), visit.field("code"));
        if (change == Change.Declined.WRONG_CODE) {
            return showAuthenticator(visit, visit.text("problem.wrong_set-up_code"));
        }
        if (change instanceof Change.Made) {
            session.remove(DRAFT);
        }
        return afterAdding(visit, change, "authenticator-added", AccountPath.AUTHENTICATOR);
    }

    Reply addPasskey(Visit visit) {
        Caller caller = visit.caller();
        Tickets.Ticket challenge = tickets.open(Tickets.Use.ADD_PASSKEY, caller, visit.field("ticket"))
                .orElse(null);
        Passkeys.Attestation answer =
                new Passkeys.Attestation(visit.field("clientDataJSON"), visit.field("attestationObject"));
        String name = visit.line("name").isEmpty()
                ? Devices.name(visit, String.valueOf(visit.context().request().getHeader("User-Agent")))
                : cut(visit.line("name"));
        Credential passkey = challenge == null
                ? null
                : passkeys.verify(answer, challenge, visit.site(), name).orElse(null);
        if (challenge == null || passkey == null) {
            return notices.problem(visit, "bad_passkey");
        }
        Change change = enrolment.addPasskey(caller, hasPassed(), challenge, passkey);
        return afterAdding(visit, change, "passkey-added", AccountPath.ACCOUNT);
    }

    Reply remove(Visit visit) {
        String id =
                visit.isPost() ? visit.field("id") : new Query(visit.context().request()).single("id");
        Account account = accounts.read(visit.userId());
        Credential factor = id == null ? null : account.find(id).orElse(null);
        if (factor == null) {
            return notices.problem(visit, "gone");
        }
        if (!hasPassed()) {
            return visit.redirect(visit.viaCheck(AccountPath.REMOVE, "?id=" + factor.id()));
        }
        if (visit.isPost()) {
            return enrolment.remove(visit.caller(), factor.id())
                    ? notices.done(visit, "removed")
                    : notices.problem(visit, "gone");
        }
        Map<String, Object> data = Views.data(
                "subject", nameOf(visit, factor.info()),
                "text", visit.text(account.credentials().size() == 1 ? "remove.last" : "remove.text"),
                "action", visit.url(AccountPath.REMOVE),
                "name", "id",
                "value", factor.id(),
                "button", visit.text("remove"));
        return views.show(visit, 200, "confirm", "remove.title", data);
    }

    Reply recoveryCodes(Visit visit) {
        if (!accounts.read(visit.userId()).hasFactor()) {
            return visit.redirect(visit.url(AccountPath.ACCOUNT));
        }
        if (!hasPassed()) {
            return visit.redirect(visit.viaCheck(AccountPath.RECOVERY_CODES, ""));
        }
        if (visit.isPost()) {
            Change change = tickets.open(Tickets.Use.RECOVERY_CODES, visit.caller(), visit.field("ticket"))
                    .map(form -> enrolment.renewRecoveryCodes(visit.caller(), form))
                    .orElse(Change.Declined.STALE);
            return change instanceof Change.Made made ? showCodes(visit, made, false) : notices.problem(visit, "stale");
        }
        Map<String, Object> data = Views.data(
                "subject", "",
                "text", visit.text("renew.text"),
                "action", visit.url(AccountPath.RECOVERY_CODES),
                "name", "ticket",
                "value",
                        tickets.issue(Tickets.Use.RECOVERY_CODES, visit.caller())
                                .text(),
                "button", visit.text("renew"));
        return views.show(visit, 200, "confirm", "renew.title", data);
    }

    private Reply afterAdding(Visit visit, Change change, String notice, AccountPath from) {
        if (change instanceof Change.Made made) {
            session.pass(AccountSettings.CHECK);
            if (!made.recoveryCodes().isEmpty()) {
                return showCodes(visit, made, true);
            }
            return visit.target() != null ? visit.redirect(visit.targetOr("")) : notices.done(visit, notice);
        }
        if (change instanceof Change.Refused refusal) {
            refusals.announce(visit.context(), "enrolment_refused", visit.userId());
            String text = Objects.requireNonNullElse(refusal.message(), visit.text("refused.text"));
            return views.show(visit, 403, "refused", "refused.title", Views.data("text", text));
        }
        if (change == Change.Declined.NEEDS_PASS) {
            return visit.redirect(visit.viaCheck(from, ""));
        }
        return notices.problem(visit, change == Change.Declined.TOO_MANY_PASSKEYS ? "too-many-passkeys" : "stale");
    }

    private Reply showAuthenticator(Visit visit, String problem) {
        Caller caller = visit.caller();
        Account account = accounts.read(visit.userId());
        if (account.hasFactor() && !hasPassed()) {
            return visit.redirect(visit.viaCheck(AccountPath.AUTHENTICATOR, ""));
        }
        String draft = draftOf(visit);
        String key = keys.textOf(caller, draft).orElse(null);
        if (key == null) {
            draft = keys.draft(caller);
            notices.keepIfRoom(DRAFT, draft);
            key = keys.textOf(caller, draft).orElseThrow();
        }
        String issuer = encoded(visit.site().name());
        String link = "otpauth://totp/" + issuer + ":"
                + encoded(cut(caller.user().username().replace(':', ' '))) + "?secret=" + key + "&issuer=" + issuer;
        QrCode qr = QrCode.of(link);
        boolean first = !account.hasFactor();
        Map<String, Object> data = Views.data(
                "problem",
                problem,
                "passkey",
                first ? passkeyForm(visit, account) : "",
                "replaces",
                account.authenticator().isPresent(),
                "qrSize",
                qr.size(),
                "qrPath",
                qr.path(),
                "link",
                link,
                "key",
                key,
                "draft",
                draft,
                "action",
                visit.onward(AccountPath.AUTHENTICATOR),
                "ticket",
                tickets.issue(Tickets.Use.ADD_AUTHENTICATOR, caller).text());
        return views.show(
                visit, problem.isEmpty() ? 200 : 400, "authenticator", first ? "set-up.title" : "app.title", data);
    }

    private Reply showCodes(Visit visit, Change.Made made, boolean first) {
        Map<String, Object> data = Views.data(
                "codes", made.recoveryCodes(),
                "first", first,
                "othersRemain", made.othersRemain(),
                "file", visit.site().id() + "-recovery-codes.txt",
                "next", visit.targetOr(visit.url(AccountPath.ACCOUNT)));
        return views.show(visit, 200, "codes", "codes.title", data);
    }

    private String draftOf(Visit visit) {
        return visit.field("draft").isEmpty() ? session.get(DRAFT, String.class).orElse("") : visit.field("draft");
    }

    private static String cut(String text) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(MAX_NAME_CHARS, text.codePointCount(0, text.length()))));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
