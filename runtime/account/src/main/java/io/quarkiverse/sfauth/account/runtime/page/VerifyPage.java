package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.Account;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.account.runtime.factor.Codes;
import io.quarkiverse.sfauth.account.runtime.factor.OtherAccess;
import io.quarkiverse.sfauth.account.runtime.factor.Passkeys;
import io.quarkiverse.sfauth.account.runtime.factor.Verdict;
import io.quarkiverse.sfauth.account.runtime.signin.FactorStep;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.signin.HoldRoute;
import io.quarkiverse.sfauth.runtime.feature.checks.Passes;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks for a factor: to finish a held sign-in, or to pass the check in a session. */
@Singleton
public final class VerifyPage {
    private final Accounts accounts;
    private final Codes codes;
    private final Passkeys passkeys;
    private final HoldRoute holds;
    private final Passes passes;
    private final SfSession session;
    private final Views views;
    private final RouteSettings routes;
    private final TimeSource time;
    private final OtherAccess others;

    VerifyPage(
            Accounts accounts,
            Codes codes,
            Passkeys passkeys,
            HoldRoute holds,
            Passes passes,
            SfSession session,
            Views views,
            Settings settings,
            TimeSource time,
            OtherAccess others) {
        this.others = others;
        this.accounts = accounts;
        this.codes = codes;
        this.passkeys = passkeys;
        this.holds = holds;
        this.passes = passes;
        this.session = session;
        this.views = views;
        this.routes = settings.routes();
        this.time = time;
    }

    /** Empty if a factor was passed. */
    Optional<Reply> held(Visit visit) {
        if (!visit.field("cancel").isEmpty()) {
            holds.drop(visit.context());
            return Optional.of(visit.redirect(visit.app().url(routes.homePath())));
        }
        Verdict verdict = visit.isPost() ? check(visit) : null;
        if (verdict == Verdict.PASSED) {
            others.endIfPending(visit.userId());
            return Optional.empty();
        }
        Account account = accounts.read(visit.userId());
        if (!account.hasFactor()) {
            // They were reset meanwhile. The held sign-in is no proof of anything new, so it starts over.
            holds.drop(visit.context());
            return Optional.of(visit.redirect(visit.app().origin() + session.loginUrl(visit.target())));
        }
        return Optional.of(show(visit, account, verdict, true));
    }

    /** On the event loop, after {@link #held} has come back empty. */
    Future<Reply> resume(Visit visit) {
        RoutingContext context = visit.context();
        FactorStep.notePassed(context, visit.userId());
        return holds.resume(context, visit.app()).compose(resumed -> {
            Session started = resumed.session();
            if (started == null) {
                return Future.succeededFuture(resumed.reply());
            }
            passes.pass(context, Optional.of(started.user()), AccountSettings.CHECK);
            // The user is in by now, so a failure only costs a double click its second half.
            return context.vertx()
                    .executeBlocking(
                            () -> codes.allowRepeatFrom(started.id(), visit.caller(), visit.field("code")), false)
                    .transform(unused -> Future.succeededFuture(resumed.reply()));
        });
    }

    Reply stepUp(Visit visit) {
        if (!visit.field("cancel").isEmpty()) {
            return visit.redirect(visit.app().url(routes.homePath()));
        }
        Verdict verdict = visit.isPost() ? check(visit) : null;
        if (verdict == Verdict.PASSED) {
            session.pass(AccountSettings.CHECK);
            return visit.redirect(
                    visit.targetOr(visit.app().url(routes.mainSection().landingPage())));
        }
        Account account = accounts.read(visit.userId());
        return account.hasFactor()
                ? show(visit, account, verdict, false)
                : visit.redirect(visit.onward(AccountPath.AUTHENTICATOR));
    }

    private Verdict check(Visit visit) {
        if (visit.field("signature").isEmpty()) {
            return codes.check(visit.caller(), visit.field("code"));
        }
        Passkeys.Assertion answer = new Passkeys.Assertion(
                visit.field("id"),
                visit.field("clientDataJSON"),
                visit.field("authenticatorData"),
                visit.field("signature"));
        return passkeys.check(visit.caller(), visit.field("ticket"), answer, visit.site());
    }

    private Reply show(Visit visit, Account account, @Nullable Verdict verdict, boolean held) {
        boolean hasApp = account.authenticator().isPresent();
        long lockMillis = hasApp ? account.guesses().lockedUntil() - time.now() : 0;
        boolean locked = lockMillis > 0;
        Instant until = Times.wholeMinute(account.guesses().lockedUntil());
        boolean explained = verdict == null || verdict == Verdict.LOCKED;
        Map<String, Object> data = Views.data(
                "intro",
                visit.text(
                        held ? "verify.sign-in" : "verify.step-up",
                        visit.caller().user().username()),
                "action",
                held ? visit.url(AccountPath.VERIFY) : visit.onward(AccountPath.VERIFY),
                "problem",
                verdict == null || explained ? "" : visit.text("problem." + verdict.reason()),
                "badCode",
                !explained && verdict != Verdict.BAD_PASSKEY,
                "lock",
                locked ? visit.text("verify.locked", Times.span(visit, lockMillis), Times.clock(until)) : "",
                "until",
                until.toString(),
                "untilText",
                Times.clock(until),
                "takesDigits",
                hasApp && !locked,
                "options",
                account.passkeys().isEmpty()
                        ? ""
                        : passkeys.requestOptions(visit.caller(), account, visit.site())
                                .encode());
        Reply reply = views.show(visit, verdict == null ? 200 : locked ? 429 : 400, "verify", "verify.title", data);
        return reply.status() == 429 ? reply.header("Retry-After", Long.toString((lockMillis + 999) / 1000)) : reply;
    }
}
