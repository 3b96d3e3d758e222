package io.quarkiverse.sfauth.runtime.guard.token;

import io.quarkiverse.sfauth.runtime.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.guard.OpenConnections;
import io.quarkiverse.sfauth.runtime.guard.SessionFilter;
import io.quarkiverse.sfauth.runtime.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.BearerHeader;
import io.quarkiverse.sfauth.runtime.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.RoleResult;
import io.quarkiverse.sfauth.runtime.session.SessionUser;
import io.quarkiverse.sfauth.runtime.token.Bearers;
import io.quarkiverse.sfauth.runtime.token.TokenEvent;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Bearer;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Invalid;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Unknown;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Stands before {@link SessionFilter} in an app with {@code tokens.paths}. A request with a token never gets there, so its cookies count for nothing. */
@Singleton
public final class TokenFilter implements Handler<RoutingContext> {
    private final SessionFilter sessions;
    private final Bearers bearers;
    private final ResponsePlans plans;
    private final SessionIdentities identities;
    private final ErrorReplies errors;
    private final OpenConnections connections;
    private final RoleResult.Source resolver;
    private final AccessSettings access;
    private final TimeSource time;
    private final Event<TokenEvent> events;

    TokenFilter(
            SessionFilter sessions,
            Bearers bearers,
            ResponsePlans plans,
            SessionIdentities identities,
            ErrorReplies errors,
            OpenConnections connections,
            RoleResult.Source resolver,
            Settings settings,
            TimeSource time,
            Event<TokenEvent> events) {
        this.sessions = sessions;
        this.bearers = bearers;
        this.plans = plans;
        this.identities = identities;
        this.errors = errors;
        this.connections = connections;
        this.resolver = resolver;
        this.access = settings.access();
        this.time = time;
        this.events = events;
    }

    @Override
    public void handle(RoutingContext context) {
        if (ResponsePlans.isWatched(context)) {
            afterReroute(context);
            return;
        }
        List<String> headers = context.request().headers().getAll(HttpHeaders.AUTHORIZATION);
        for (String header : headers) {
            String token = BearerHeader.tokenIn(header);
            String kind = token == null ? null : bearers.kindOf(token);
            if (token != null && kind != null && errors.takesTokens(context.request())) {
                plans.watch(context);
                plans.of(context).markByToken();
                when(
                        context,
                        headers.size() == 1
                                ? bearers.judge(token, time.now())
                                : CompletableFuture.completedFuture(new Invalid("several")),
                        verdict -> decide(context, kind, verdict));
                return;
            }
        }
        sessions.handle(context);
    }

    /** A token counts only if every path on its way takes one. */
    private void afterReroute(RoutingContext context) {
        if (!ResponsePlans.isByToken(context)) {
            sessions.handle(context);
            return;
        }
        plans.watch(context);
        ResponsePlan plan = plans.of(context);
        Bearer token = plan.identity().token();
        if (token != null && errors.takesTokens(context.request())) {
            // A reroute drops the hook that finds streams.
            connections.follow(context, new TokenLease(token, bearers, time), plan);
            context.next();
        } else {
            errors.here(context, ErrorCode.INVALID_TOKEN).send(context);
        }
    }

    private void decide(RoutingContext context, String kind, TokenVerdict verdict) {
        if (!(verdict instanceof Bearer token)) {
            ErrorCode error = verdict == Unknown.BUSY
                    ? ErrorCode.BUSY
                    : verdict == Unknown.STORE_UNAVAILABLE ? ErrorCode.STORE_UNAVAILABLE : ErrorCode.INVALID_TOKEN;
            refuse(context, kind, verdict.outcome(), errors.here(context, error));
            return;
        }
        SessionUser user = token.user();
        CompletableFuture<RoleResult> roleResult = user == null
                ? null
                : access.allows(user.userId())
                        ? resolver.of(user, time.now())
                        : CompletableFuture.completedFuture(new RoleResult.Refused(null));
        if (roleResult == null) {
            admit(context, kind, token, RoleResult.NO_ROLES);
        } else {
            when(context, roleResult, answer -> admit(context, kind, token, answer));
        }
    }

    private void admit(RoutingContext context, String kind, Bearer token, RoleResult roleResult) {
        if (!(roleResult instanceof RoleResult.Roles)) {
            ErrorCode error =
                    roleResult instanceof RoleResult.Refused ? ErrorCode.USER_NOT_ALLOWED : ErrorCode.ROLES_UNAVAILABLE;
            refuse(
                    context,
                    kind,
                    error.code(),
                    errors.here(
                            context,
                            error,
                            roleResult instanceof RoleResult.Refused refused ? refused.message() : null));
            return;
        }
        ResponsePlan plan = plans.of(context);
        SecurityIdentity identity = identities.unaugmented(token, roleResult, plan.identity());
        plan.identity().carry(token);
        IssuingRequests.noteToken();
        plan.markAccepted(identity);
        connections.follow(context, new TokenLease(token, bearers, time), plan);
        events.fire(new TokenEvent.Accepted(kind));
        identities.prepare(context, identity).onComplete(done -> context.next());
    }

    private void refuse(RoutingContext context, String kind, String reason, Reply reply) {
        events.fire(new TokenEvent.Refused(kind, reason, ClientTraits.address(context.request())));
        reply.send(context);
    }

    /** Goes on at once if the answer is there, and otherwise on the request's own context. */
    private static <T> void when(RoutingContext context, CompletableFuture<T> answer, Consumer<T> next) {
        if (answer.isDone()) {
            next.accept(answer.join());
        } else {
            CallerContext.resume(answer)
                    .map(result -> {
                        next.accept(result);
                        return true;
                    })
                    .onFailure(context::fail);
        }
    }
}
