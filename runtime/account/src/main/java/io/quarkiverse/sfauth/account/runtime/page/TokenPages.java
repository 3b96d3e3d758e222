package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.account.runtime.factor.Tickets;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSettings;
import io.quarkiverse.sfauth.runtime.feature.tokens.TooManyTokens;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The account page's API tokens, and the page that shows a new one. */
@Singleton
public final class TokenPages {
    private static final int MAX_LABEL_CHARS = 200;

    private final SfTokens tokens;
    private final TokenSettings settings;
    private final Accounts accounts;
    private final Tickets tickets;
    private final SetUpPages setUp;
    private final Notices notices;
    private final Views views;
    private final TimeSource time;
    private final List<Duration> lifetimes;

    TokenPages(
            SfTokens tokens,
            TokenSettings settings,
            Accounts accounts,
            Tickets tickets,
            SetUpPages setUp,
            Notices notices,
            Views views,
            TimeSource time) {
        this.tokens = tokens;
        this.settings = settings;
        this.accounts = accounts;
        this.tickets = tickets;
        this.setUp = setUp;
        this.notices = notices;
        this.views = views;
        this.time = time;
        this.lifetimes = Stream.of(30, 90, 365)
                .map(Duration::ofDays)
                .map(life -> life.compareTo(settings.maxLifetime()) < 0 ? life : settings.maxLifetime())
                .distinct()
                .toList();
    }

    /** Null in an app that takes no tokens. */
    @Nullable
    Map<String, Object> section(Visit visit) {
        if (settings.paths().isEmpty()) {
            return null;
        }
        return Views.data(
                "rows", list(visit).stream().map(token -> row(visit, token)).toList(),
                "scopes", visit.settings().tokenScopes(),
                "lifetimes",
                        lifetimes.stream()
                                .map(life -> Views.data(
                                        "value", life.toString(), "text", Times.span(visit, life.toMillis())))
                                .toList(),
                "ticket", tickets.issue(Tickets.Use.TOKEN, visit.caller()).text(),
                "action", visit.url(AccountPath.TOKENS),
                "revokeAction", visit.url(AccountPath.REVOKE_TOKEN));
    }

    Reply issue(Visit visit) {
        if (settings.paths().isEmpty()) {
            return new Reply(404);
        }
        if (!setUp.hasPassed() && accounts.read(visit.userId()).hasFactor()) {
            return visit.redirect(visit.viaCheck(AccountPath.ACCOUNT, ""));
        }
        String label = visit.line("label");
        if (label.isEmpty() || label.length() > MAX_LABEL_CHARS) {
            return notices.problem(visit, "label");
        }
        List<String> offered = visit.settings().tokenScopes();
        Set<String> scopes =
                Set.copyOf(visit.context().request().formAttributes().getAll("scope"));
        if (!offered.containsAll(scopes) || (scopes.isEmpty() && !offered.isEmpty())) {
            return notices.problem(visit, "scopes");
        }
        Duration life = lifetimes.stream()
                .filter(one -> one.toString().equals(visit.field("lifetime")))
                .findFirst()
                .orElse(lifetimes.get(0));
        Optional<Tickets.Ticket> form = tickets.open(Tickets.Use.TOKEN, visit.caller(), visit.field("ticket"));
        if (form.isEmpty() || !tickets.spend(visit.caller(), form.get())) {
            return notices.problem(visit, form.isEmpty() ? "stale" : "token-repeated");
        }
        SfTokens.Issued issued;
        try {
            issued = tokens.issue(visit.caller().user(), label, scopes, life)
                    .await()
                    .indefinitely();
        } catch (TooManyTokens atTheLimit) {
            return notices.problem(visit, "too-many-tokens");
        }
        return views.show(
                visit,
                200,
                "token",
                "token.title",
                Views.data("text", visit.text("token.text", label), "secret", issued.secret()));
    }

    Reply revoke(Visit visit) {
        String id = visit.field("id");
        if (settings.paths().isEmpty()
                || list(visit).stream().noneMatch(token -> token.id().equals(id))) {
            return notices.problem(visit, "gone");
        }
        tokens.revoke(visit.userId(), id).await().indefinitely();
        return notices.done(visit, "token-revoked");
    }

    private Map<String, Object> row(Visit visit, SfTokens.Info token) {
        String use = token.lastUsedAt()
                .map(used -> visit.text("last-used", Times.ago(visit, used, time.now())))
                .orElseGet(() -> visit.text("never-used"));
        return Views.data(
                "id", token.id(),
                "name", token.label(),
                "scopes", token.scopes().stream().sorted().toList(),
                "facts", visit.text("tokens.expires", Times.date(visit, token.expiresAt()), use));
    }

    private List<SfTokens.Info> list(Visit visit) {
        return tokens.list(visit.userId()).await().indefinitely();
    }
}
