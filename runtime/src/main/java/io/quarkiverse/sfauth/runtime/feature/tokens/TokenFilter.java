package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.guard.Challenges;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.reply.CachePolicy;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.feature.connections.OpenConnections;
import io.quarkiverse.sfauth.runtime.feature.roles.UserRoles;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Invalid;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Unknown;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Verifies a request's token, in an app with {@code tokens.paths}. It runs before the session's filter, so that the cookies of such a request count for nothing. */
@Singleton
public final class TokenFilter implements Handler<RoutingContext> {
    private static final String CHALLENGE = "WWW-Authenticate";
    private static final String MET_A_TOKEN_PATH = TokenFilter.class.getName();

    private final Bearers bearers;
    private final ResponsePlans plans;
    private final SessionIdentities identities;
    private final ErrorReplies errors;
    private final OpenConnections connections;
    private final UserRoles resolver;
    private final AccessSettings access;
    private final TimeSource time;
    private final PathSet paths;
    private final Event<TokenEvent> events;

    TokenFilter(
            Bearers bearers,
            ResponsePlans plans,
            SessionIdentities identities,
            ErrorReplies errors,
            OpenConnections connections,
            UserRoles resolver,
            Settings settings,
            TimeSource time,
            Event<TokenEvent> events,
            TokenSettings tokens) {
        this.bearers = bearers;
        this.plans = plans;
        this.identities = identities;
        this.errors = errors;
        this.connections = connections;
        this.resolver = resolver;
        this.access = settings.access();
        this.paths = new PathSet(settings.routes().rootPath(), tokens.paths());
        this.time = time;
        this.events = events;
    }

    @Override
    public void handle(RoutingContext context) {
        boolean takesTokens = paths.hasEveryReading(context.request().path());
        if (takesTokens || context.get(MET_A_TOKEN_PATH) != null) {
            context.put(MET_A_TOKEN_PATH, true)
                    .addHeadersEndHandler(unused -> addHeaders(context.response(), takesTokens));
        }
        if (ResponsePlans.isCookieless(context)) {
            afterReroute(context, takesTokens);
            return;
        }
        List<String> headers = takesTokens ? context.request().headers().getAll(HttpHeaders.AUTHORIZATION) : List.of();
        for (String header : headers) {
            String token = BearerHeader.tokenIn(header);
            TokenKind kind = token == null ? null : bearers.kindOf(token);
            // After a reroute, the cookies have been read already.
            if (token != null && kind != null && !ResponsePlans.isWatched(context)) {
                plans.watch(context);
                plans.of(context).markCookieless();
                when(
                        context,
                        headers.size() == 1
                                ? bearers.judge(kind, token, time.now())
                                : CompletableFuture.completedFuture(new Invalid("several")),
                        verdict -> decide(context, kind, verdict));
                return;
            }
        }
        // A token that is not ours is refused only if no other mechanism wants it.
        boolean foreign = !headers.isEmpty() && BearerHeader.tokenIn(headers.get(0)) != null;
        Challenges.refuseInstead(context, foreign ? () -> invalid(context) : null);
        context.next();
    }

    private static void addHeaders(HttpServerResponse response, boolean takesTokens) {
        CachePolicy.varyByAuthorization(response);
        if (takesTokens && ErrorReplies.SCHEME.equals(response.headers().get(CHALLENGE))) {
            response.putHeader(CHALLENGE, "Bearer, " + ErrorReplies.SCHEME);
        }
    }

    private Reply invalid(RoutingContext context) {
        Reply reply = errors.here(context, ErrorCode.INVALID_TOKEN);
        return reply.status() == 401 ? reply.header(CHALLENGE, "Bearer error=\"invalid_token\"") : reply;
    }

    /** A token counts only if every path on its way takes one. */
    private void afterReroute(RoutingContext context, boolean takesTokens) {
        plans.watch(context);
        ResponsePlan plan = plans.of(context);
        TokenLease lease = plan.identity().attached(TokenLease.class);
        if (lease != null && takesTokens) {
            // A reroute drops the hook that finds streams.
            connections.follow(context, lease, plan);
            context.next();
        } else {
            invalid(context).send(context);
        }
    }

    private void decide(RoutingContext context, TokenKind kind, TokenVerdict verdict) {
        if (!(verdict instanceof Bearer token)) {
            Reply reply = verdict instanceof Invalid
                    ? invalid(context)
                    : errors.here(context, verdict == Unknown.BUSY ? ErrorCode.BUSY : ErrorCode.STORE_UNAVAILABLE);
            refuse(context, kind, verdict.outcome(), reply);
            return;
        }
        SessionUser user = token.user();
        if (user == null) {
            admit(context, kind, token, GateResult.NOTHING_TO_ADD);
        } else if (!access.allows(user.userId())) {
            admit(context, kind, token, new GateResult.Refused(null));
        } else {
            when(context, resolver.of(user, time.now()), answer -> admit(context, kind, token, answer));
        }
    }

    private void admit(RoutingContext context, TokenKind kind, Bearer token, GateResult gateResult) {
        if (!(gateResult instanceof GateResult.Continue)) {
            ErrorCode error =
                    gateResult instanceof GateResult.Refused ? ErrorCode.USER_NOT_ALLOWED : ErrorCode.ROLES_UNAVAILABLE;
            refuse(
                    context,
                    kind,
                    error.code(),
                    errors.here(
                            context,
                            error,
                            gateResult instanceof GateResult.Refused refused ? refused.message() : null));
            return;
        }
        ResponsePlan plan = plans.of(context);
        SecurityIdentity identity = identityOf(token, gateResult, plan.identity());
        TokenLease lease = new TokenLease(token, kind, bearers, time);
        plan.identity().attach(token);
        plan.identity().attach(lease);
        IssuingRequests.noteToken();
        TokenMechanism.accept(context, identity);
        connections.follow(context, lease, plan);
        events.fire(new TokenEvent.Accepted(kind.name()));
        identities.prepare(context, identity).onComplete(done -> context.next());
    }

    private SecurityIdentity identityOf(Bearer token, GateResult roles, IdentityWatch watch) {
        // Rounded up, since Quarkus cannot open a WebSocket whose end has passed.
        long endSeconds = token.endsAt() / 1000 + 1;
        return token.user() != null
                ? identities.ofUser(token.user(), roles, endSeconds, watch)
                : QuarkusSecurityIdentity.builder()
                        .setPrincipal(new ServicePrincipal(token.principalName(), watch))
                        .addAttribute(SessionIdentities.EXPIRE_TIME, endSeconds)
                        .build();
    }

    private void refuse(RoutingContext context, TokenKind kind, String reason, Reply reply) {
        events.fire(new TokenEvent.Refused(kind.name(), reason, ClientTraits.address(context.request())));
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
