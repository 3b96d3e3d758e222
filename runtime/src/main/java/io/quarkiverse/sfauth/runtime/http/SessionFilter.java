package io.quarkiverse.sfauth.runtime.http;

import io.quarkiverse.sfauth.runtime.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.session.Sessions;
import io.quarkiverse.sfauth.runtime.session.Visit;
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
    private final Sessions sessions;
    private final SessionIdentities identities;
    private final OwnRoutes routes;
    private final CrossSiteCheck crossSite;
    private final ErrorReplies errors;

    SessionFilter(
            Visits visits,
            Sessions sessions,
            SessionIdentities identities,
            OwnRoutes routes,
            CrossSiteCheck crossSite,
            ErrorReplies errors) {
        this.visits = visits;
        this.sessions = sessions;
        this.identities = identities;
        this.routes = routes;
        this.crossSite = crossSite;
        this.errors = errors;
    }

    @Override
    public void handle(RoutingContext context) {
        Visit rerouted = Visit.of(context);
        if (rerouted != null) {
            sessions.watchResponse(rerouted);
            proceed(context, rerouted);
            return;
        }
        Visit visit = visits.beginIfCookies(context);
        Future<Void> restored = visit == null ? Future.succeededFuture() : sessions.restore(visit);
        if (restored.isComplete()) {
            proceed(context, visit);
        } else {
            restored.onComplete(done -> proceed(context, visit));
        }
    }

    private void proceed(RoutingContext context, @Nullable Visit visit) {
        try {
            if (routes.handle(context)) {
                return;
            }
            if (visit != null && visit.liveSession() != null && crossSite.refuses(context.request())) {
                visit.skipRenewal();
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
