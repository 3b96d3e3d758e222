package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/**
 * A hook: a bean of this type is asked once the provider has vouched for a user, and before a session starts. It cannot
 * let anyone in.
 */
public interface SignInStep {

    sealed interface Result {}

    record Continue() implements Result {}

    /**
     * Starts no session yet, and leads the browser to a page that {@link HoldRoute} serves. When that page resumes the
     * sign-in, the steps are asked again.
     */
    record Hold(Page page) implements Result {}

    /** The detail is what to tell the user. Null stands for the code's usual text. */
    record Refuse(ErrorCode error, @Nullable String detail) implements Result {}

    /**
     * Is called on the event loop, where the result must arrive too. A failure is a 503.
     *
     * @param reauthenticating whether the user has a live session, and is signing in again
     */
    default Future<Result> decide(RoutingContext context, SessionUser user, boolean reauthenticating) {
        return Future.succeededFuture(new Continue());
    }

    /**
     * Is asked, in turn, once the store lists the new session, and before its cookie is set. From then on a revocation finds the
     * session, so a step can look again at what may have changed since {@link #decide}. A failure is a 503.
     */
    default Future<Void> confirm(RoutingContext context, Session session) {
        return Future.succeededFuture();
    }
}
