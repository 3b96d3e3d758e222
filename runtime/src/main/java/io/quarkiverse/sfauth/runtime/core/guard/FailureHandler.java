package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.core.reply.AnsweredFailure;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.session.Causes;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Answers our exceptions when they come from a Vert.x route, as the mappers do for Quarkus REST. */
@Singleton
public final class FailureHandler implements Handler<RoutingContext> {
    private final ErrorReplies errors;
    private final IdentityUsers users;
    private final Challenges challenges;

    FailureHandler(ErrorReplies errors, IdentityUsers users, Challenges challenges) {
        this.errors = errors;
        this.users = users;
        this.challenges = challenges;
    }

    @Override
    public void handle(RoutingContext context) {
        if (context.response().headWritten()) {
            context.next();
        } else if (context.failure() instanceof UnauthorizedException failure) {
            challenge(context, failure).subscribe().with(reply -> reply.send(context));
        } else {
            Reply reply = replyTo(context, context.failure());
            if (reply != null) {
                reply.send(context);
            } else {
                context.next();
            }
        }
    }

    /** For an app with no mapper of its own, which Quarkus REST would also apply to a policy's refusal. */
    public void handleWithForbidden(RoutingContext context) {
        if (context.failure() instanceof ForbiddenException
                && !(context.failure() instanceof AnsweredFailure)
                && !context.response().headWritten()) {
            forbidden(context).send(context);
        } else {
            handle(context);
        }
    }

    /** Another mechanism's caller gets the empty 403 that Quarkus gives. */
    public Reply forbidden(RoutingContext context) {
        SfUser user = users.userOf(context);
        if (user != null) {
            return errors.forbidden(context, user);
        }
        // A service with a PASETO is ours, but is no user.
        return ResponsePlans.isCookieless(context) ? errors.here(context, ErrorCode.FORBIDDEN) : new Reply(403);
    }

    /** Null unless the failure, or one of its causes, is one of ours. */
    public @Nullable Reply replyTo(RoutingContext context, @Nullable Throwable failure) {
        if (Causes.of(failure).anyMatch(StoreUnavailableException.class::isInstance)) {
            return errors.here(context, ErrorCode.STORE_UNAVAILABLE);
        }
        if (failure instanceof MalformedRequestException) {
            return Reply.malformedRequest();
        }
        // No other mechanism can supply an SfUser, and OIDC's challenge would delete its session.
        return AnsweredFailure.behind(failure)
                .map(own -> own.reply(context))
                .orElseGet(() -> NotSignedIn.caused(failure) ? challenges.refuse(context) : null);
    }

    /** Quarkus picks the mechanism, so that a path that belongs to another keeps that one's challenge. */
    public Uni<Reply> challenge(RoutingContext context, UnauthorizedException failure) {
        Reply own = replyTo(context, failure);
        if (own != null) {
            return Uni.createFrom().item(own);
        }
        HttpAuthenticator authenticator = context.get(HttpAuthenticator.class.getName());
        Uni<ChallengeData> challenge =
                authenticator == null ? Uni.createFrom().nullItem() : authenticator.getChallenge(context);
        return challenge.onFailure().recoverWithNull().map(data -> {
            if (data instanceof Reply.Challenge ours) {
                return ours.reply;
            }
            if (data == null) {
                return new Reply(401).header("WWW-Authenticate", ErrorReplies.SCHEME);
            }
            Reply theirs = new Reply(data.status);
            data.getHeaders().forEach((name, value) -> theirs.header(name.toString(), value));
            return theirs;
        });
    }
}
