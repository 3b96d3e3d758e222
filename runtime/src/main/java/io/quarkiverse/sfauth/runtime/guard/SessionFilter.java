package io.quarkiverse.sfauth.runtime.guard;

import io.quarkiverse.sfauth.runtime.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkiverse.sfauth.runtime.session.Visits;
import io.quarkiverse.sfauth.runtime.signin.OwnRoutes;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/**
 * Runs after CORS and before Quarkus's authentication. It opens the cookie, once; answers our own routes, so that no
 * policy can lock them; and stops a session's cross-site requests.
 */
@Singleton
public final class SessionFilter implements Handler<RoutingContext> {
    private final Visits visits;
    private final ResponsePlans plans;
    private final SessionIdentities identities;
    private final OwnRoutes routes;
    private final CrossSiteCheck crossSite;
    private final ErrorReplies errors;

    SessionFilter(
            Visits visits,
            ResponsePlans plans,
            SessionIdentities identities,
            OwnRoutes routes,
            CrossSiteCheck crossSite,
            ErrorReplies errors) {
        this.visits = visits;
        this.plans = plans;
        this.identities = identities;
        this.routes = routes;
        this.crossSite = crossSite;
        this.errors = errors;
    }

    @Override
    public void handle(RoutingContext context) {
        visits.read(context).onComplete(read -> proceed(context, read), context::fail);
    }

    private void proceed(RoutingContext context, @Nullable Visit read) {
        if (read != null) {
            plans.begin(context);
        }
        Visit visit = read == null ? null : plans.visitToAnswer(context);
        try {
            if (routes.handle(context)) {
                return;
            }
            if (visit != null && visit.liveSession() != null && crossSite.refuses(context.request())) {
                plans.of(context).skipRenewal();
                errors.here(context, ErrorCode.CROSS_SITE_REQUEST).send(context);
                return;
            }
        } catch (MalformedRequestException e) {
            Reply.malformedRequest().send(context);
            return;
        } catch (RuntimeException bug) {
            // After a wait for the store, nothing above us would catch it, and the request would hang.
            context.fail(bug);
            return;
        }
        Future<Void> prepared = identities.prepare(context, visit == null ? null : visit.session());
        if (prepared.isComplete()) {
            context.next();
        } else {
            prepared.onComplete(done -> context.next());
        }
    }
}
