package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.guard.Challenges;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.reply.CachePolicy;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.feature.connections.OpenConnections;
import io.quarkiverse.sfauth.runtime.feature.roles.UserRoles;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Invalid;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Unknown;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Verifies a request's token, in an app with {@code tokens.paths}. It runs before the session's filter, so that the cookies of such a request count for nothing. */
@Singleton
public final class TokenFilter implements Handler<RoutingContext> {
    private static final String TOKEN_ID = "sf_token_id";
    private static final String MET_A_TOKEN_PATH = TokenFilter.class.getName();

    private final Bearers bearers;
    private final ResponsePlans plans;
    private final SessionIdentities identities;
    private final TokenRefusals refusals;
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
            TokenRefusals refusals,
            OpenConnections connections,
            UserRoles resolver,
            Settings settings,
            TimeSource time,
            Event<TokenEvent> events,
            TokenSettings tokens) {
        this.bearers = bearers;
        this.plans = plans;
        this.identities = identities;
        this.refusals = refusals;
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
            context.put(MET_A_TOKEN_PATH, true).addHeadersEndHandler(unused -> addHeaders(context, takesTokens));
        }
        if (ResponsePlans.isCookieless(context)) {
            afterReroute(context, takesTokens);
            return;
        }
        List<String> headers = context.request().headers().getAll(HttpHeaders.AUTHORIZATION);
        String token = headers.size() == 1 ? BearerHeader.tokenIn(headers.get(0)) : null;
        TokenKind kind = token == null ? null : bearers.kindOf(token);
        // After a reroute, the cookies have been read already.
        boolean mayDecide = takesTokens && !ResponsePlans.isWatched(context);
        if (mayDecide && token != null && kind != null) {
            ignoreCookies(context);
            when(
                    context,
                    bearers.judge(kind, token, time.now(), context.response()::closed),
                    verdict -> decide(context, kind, verdict));
        } else if (mayDecide && isOursToRefuse(headers)) {
            ignoreCookies(context);
            refusals.unauthenticated(context).send(context);
        } else {
            // Anything else is refused only if no other mechanism wants it.
            Supplier<Reply> refusal = null;
            if (takesTokens && (token != null || headers.size() > 1 || !isFromAPerson(context.request()))) {
                refusal = () -> refusals.unauthenticated(context);
            } else if (kind != null) {
                refusal = () -> refusals.onAnotherPath(context, kind, ErrorCode.SIGN_IN_REQUIRED);
            }
            Challenges.refuseInstead(context, refusal);
            context.next();
        }
    }

    /** No other mechanism has a use for an API token, in whatever form, or for a bearer token of ours beside another header. */
    private boolean isOursToRefuse(List<String> headers) {
        return refusals.kindWithin(headers) instanceof ApiTokens
                || headers.stream()
                        .map(BearerHeader::tokenIn)
                        .anyMatch(token -> token != null && bearers.kindOf(token) != null);
    }

    private static boolean isFromAPerson(HttpServerRequest request) {
        return RequestKinds.acceptsHtml(request) || "navigate".equals(request.getHeader("Sec-Fetch-Mode"));
    }

    private void ignoreCookies(RoutingContext context) {
        plans.watch(context);
        plans.of(context).markCookieless();
    }

    private static void addHeaders(RoutingContext context, boolean takesTokens) {
        CachePolicy.varyByAuthorization(context.response());
        if (takesTokens) {
            TokenRefusals.addChallenge(context);
        }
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
            refusals.onAnotherPath(context, lease == null ? null : lease.kind(), ErrorCode.INVALID_TOKEN)
                    .send(context);
        }
    }

    private void decide(RoutingContext context, TokenKind kind, TokenVerdict verdict) {
        if (verdict instanceof Invalid why) {
            refusals.refuse(context, kind, why, ErrorCode.INVALID_TOKEN, null).send(context);
            return;
        }
        if (!(verdict instanceof Bearer token)) {
            ErrorCode error = verdict == Unknown.STORE_UNAVAILABLE ? ErrorCode.STORE_UNAVAILABLE : ErrorCode.BUSY;
            refusals.refuse(context, kind, new Invalid(verdict.outcome()), error, null)
                    .send(context);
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
            String detail = gateResult instanceof GateResult.Refused refused ? refused.message() : null;
            refusals.refuse(context, kind, new Invalid(error.code()), error, detail)
                    .send(context);
            return;
        }
        ResponsePlan plan = plans.of(context);
        SecurityIdentity identity = identityOf(token, gateResult, plan.identity());
        TokenLease lease = new TokenLease(token, kind, bearers, time);
        plan.identity().attach(token);
        plan.identity().attach(lease);
        CurrentToken.note(token);
        TokenMechanism.accept(context, identity);
        connections.follow(context, lease, plan);
        events.fire(new TokenEvent.Accepted(kind.name()));
        identities.prepare(context, identity).onComplete(done -> context.next());
    }

    private SecurityIdentity identityOf(Bearer token, GateResult roles, IdentityWatch watch) {
        // Rounded up, since Quarkus cannot open a WebSocket whose end has passed.
        long endSeconds = token.endsAt() / 1000 + 1;
        QuarkusSecurityIdentity.Builder identity = token.user() != null
                ? QuarkusSecurityIdentity.builder(identities.ofUser(token.user(), roles, endSeconds, watch))
                        .addAttribute(TOKEN_ID, token.id())
                : QuarkusSecurityIdentity.builder()
                        .setPrincipal(new ServicePrincipal(token.principalName(), watch))
                        .addAttribute(SessionIdentities.EXPIRE_TIME, endSeconds);
        return identity.addCredential(new TokenCredential(token.raw(), "bearer"))
                .build();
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
