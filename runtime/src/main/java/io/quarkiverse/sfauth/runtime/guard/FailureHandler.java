package io.quarkiverse.sfauth.runtime.guard;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.identity.CheckRequired;
import io.quarkiverse.sfauth.runtime.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.identity.InsufficientScope;
import io.quarkiverse.sfauth.runtime.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.reply.Challenges;
import io.quarkiverse.sfauth.runtime.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.store.StoreUnavailableException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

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
        } else if (context.failure() instanceof InsufficientScope failure) {
            insufficientScope(context, failure).send(context);
        } else if (context.failure() instanceof StoreUnavailableException) {
            storeUnavailable(context).send(context);
        } else if (context.failure() instanceof MalformedRequestException) {
            Reply.malformedRequest().send(context);
        } else {
            context.next();
        }
    }

    /** For an app with no mapper of its own, which Quarkus REST would also apply to a policy's refusal. */
    public void handleWithForbidden(RoutingContext context) {
        if (context.failure() instanceof ForbiddenException
                && !(context.failure() instanceof InsufficientScope)
                && !context.response().headWritten()) {
            forbidden(context).send(context);
        } else {
            handle(context);
        }
    }

    /** Another mechanism's caller gets the empty 403 that Quarkus gives. */
    public Reply forbidden(RoutingContext context) {
        SfUser user =
                context.user() instanceof QuarkusHttpUser caller ? users.userOf(caller.getSecurityIdentity()) : null;
        return user == null ? new Reply(403) : errors.forbidden(context, user);
    }

    public Reply insufficientScope(RoutingContext context, Throwable failure) {
        return errors.insufficientScope(
                context, InsufficientScope.behind(failure).orElseThrow());
    }

    public Reply storeUnavailable(RoutingContext context) {
        return errors.here(context, ErrorCode.STORE_UNAVAILABLE);
    }

    /** Quarkus picks the mechanism, so that a path that belongs to another keeps that one's challenge. */
    public Uni<Reply> challenge(RoutingContext context, UnauthorizedException failure) {
        Optional<String> check = CheckRequired.behind(failure);
        if (check.isPresent()) {
            return Uni.createFrom().item(challenges.check(context, check.get()));
        }
        // No other mechanism can supply an SfUser, and OIDC's challenge would delete its session.
        if (NotSignedIn.caused(failure)) {
            return Uni.createFrom().item(challenges.refuse(context));
        }
        HttpAuthenticator authenticator = context.get(HttpAuthenticator.class.getName());
        Uni<ChallengeData> challenge =
                authenticator == null ? Uni.createFrom().nullItem() : authenticator.getChallenge(context);
        return challenge.onFailure().recoverWithNull().map(data -> {
            if (data instanceof Reply.Challenge ours) {
                return ours.reply;
            }
            if (data == null) {
                return new Reply(401).header("WWW-Authenticate", Challenges.SCHEME);
            }
            Reply theirs = new Reply(data.status);
            data.getHeaders().forEach((name, value) -> theirs.header(name.toString(), value));
            return theirs;
        });
    }
}
