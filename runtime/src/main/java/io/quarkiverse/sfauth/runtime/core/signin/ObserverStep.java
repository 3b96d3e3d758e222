package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;

/** Lets the app's observers of {@code SigningIn} refuse. It comes before every other step. */
@Singleton
@Priority(Integer.MAX_VALUE)
public final class ObserverStep implements SignInStep {
    /** The key under which the callback leaves the sign-in's target. */
    static final String RETURN_TO = ObserverStep.class.getName();

    private final AuthEvents events;

    ObserverStep(AuthEvents events) {
        this.events = events;
    }

    @Override
    public Future<Result> decide(RoutingContext context, SessionUser user, boolean reauthenticating) {
        // A sign-in that was held has come past the observers already.
        if (reauthenticating || context.get(HoldRoute.RESUMED) != null) {
            return Future.succeededFuture(new Continue());
        }
        return events.approve(
                        new SfAuthEvent.SigningIn(
                                user, ClientTraits.address(context.request()), context.get(RETURN_TO, "")),
                        context.response())
                .map(refusal -> refusal.isEmpty()
                        ? new Continue()
                        : new Refuse(ErrorCode.USER_NOT_ALLOWED, refusal.get().message()));
    }
}
