package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.account.SfFactors;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.factor.Account;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.account.runtime.factor.OtherAccess;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import jakarta.inject.Singleton;
import java.util.Map;

/** Shows a user's factors, sessions and API tokens. */
@Singleton
public final class AccountPage {
    private final Accounts accounts;
    private final SetUpPages setUp;
    private final SessionList sessions;
    private final TokenPages tokens;
    private final Notices notices;
    private final Views views;
    private final SfSession session;
    private final RouteSettings routes;
    private final TimeSource time;
    private final OtherAccess others;

    AccountPage(
            Accounts accounts,
            SetUpPages setUp,
            SessionList sessions,
            TokenPages tokens,
            Notices notices,
            Views views,
            SfSession session,
            Settings settings,
            TimeSource time,
            OtherAccess others) {
        this.others = others;
        this.accounts = accounts;
        this.setUp = setUp;
        this.sessions = sessions;
        this.tokens = tokens;
        this.notices = notices;
        this.views = views;
        this.session = session;
        this.routes = settings.routes();
        this.time = time;
    }

    Reply show(Visit visit) {
        Account account = accounts.read(visit.userId());
        if (account.sweep().pending()) {
            others.endIfPending(visit.userId());
        }
        boolean mayChange = !account.hasFactor() || setUp.hasPassed();
        Map<String, Object> data = Views.data(
                "notice", notices.take(visit),
                "signedInAs",
                        visit.texts().get("signed-in-as", visit.caller().user().username()),
                "factors",
                        account.credentials().stream()
                                .map(one -> row(visit, one.info()))
                                .toList(),
                "hasApp", account.authenticator().isPresent(),
                "codesLeft", visit.text("codes.left", account.recoveryCodesLeft()),
                "mayChange", mayChange,
                "confirmUrl", visit.viaCheck(AccountPath.ACCOUNT, ""),
                "passkey", mayChange ? setUp.passkeyForm(visit, account) : "",
                "appUrl", visit.url(AccountPath.AUTHENTICATOR),
                "codesUrl", visit.url(AccountPath.RECOVERY_CODES),
                "sessions", sessions.section(visit),
                "tokens", tokens.section(visit),
                "logoutUrl", session.logoutUrl(),
                "homeUrl", visit.app().url(routes.homePath()),
                "signOut", visit.texts().get("action.sign-out"),
                "home", visit.texts().get("action.home"));
        return views.show(visit, 200, "account", "title", data);
    }

    private Map<String, Object> row(Visit visit, SfFactors.Factor factor) {
        String use = factor.lastUsedAt()
                .map(used -> visit.text("last-used", Times.ago(visit, used, time.now())))
                .orElseGet(() -> visit.text("never-used"));
        return Views.data(
                "id", factor.id(),
                "name", SetUpPages.nameOf(visit, factor),
                "facts", visit.text("factor.added", Times.date(visit, factor.createdAt()), use),
                "removeUrl", visit.url(AccountPath.REMOVE) + "?id=" + factor.id());
    }
}
