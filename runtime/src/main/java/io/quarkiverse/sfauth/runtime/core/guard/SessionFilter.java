package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.request.CrossSiteCheck;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.AuthStates;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkus.arc.All;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs after CORS and our own routes, and before Quarkus's authentication. It has the cookie opened, once, and stops a
 * session's cross-site requests.
 */
@Singleton
public final class SessionFilter implements Handler<RoutingContext> {
    private final AuthStates states;
    private final ResponsePlans plans;
    private final SessionIdentities identities;
    private final CrossSiteCheck crossSite;
    private final ErrorReplies errors;
    private final PathSet noRenewal;
    private final Sessions sessions;
    private final List<SessionListener> listeners;

    SessionFilter(
            AuthStates states,
            ResponsePlans plans,
            SessionIdentities identities,
            CrossSiteCheck crossSite,
            ErrorReplies errors,
            Settings settings,
            Sessions sessions,
            @All List<SessionListener> listeners) {
        this.listeners = listeners;
        this.sessions = sessions;
        this.states = states;
        this.plans = plans;
        this.identities = identities;
        this.crossSite = crossSite;
        this.errors = errors;
        this.noRenewal =
                new PathSet(settings.routes().rootPath(), settings.session().noRenewalPaths());
    }

    @Override
    public void handle(RoutingContext context) {
        if (ResponsePlans.isCookieless(context)) {
            context.next();
            return;
        }
        plans.watch(context);
        Future<@Nullable AuthState> read = states.read(context);
        // Nearly always it is there at once.
        if (read.succeeded()) {
            proceed(context, read.result());
        } else {
            read.onComplete(state -> proceed(context, state), context::fail);
        }
    }

    private void proceed(RoutingContext context, @Nullable AuthState read) {
        if (read == null) {
            context.next();
            return;
        }
        Future<Void> prepared;
        try {
            ResponsePlan plan = plans.of(context);
            AuthState state = plan.currentState();
            if (state.liveSession() != null && crossSite.refuses(context)) {
                plan.skipRenewal();
                errors.here(context, ErrorCode.CROSS_SITE_REQUEST).send(context);
                return;
            }
            if (noRenewal.hasAnyReading(context.request().path())) {
                plan.skipRenewal();
            }
            Session session = state.session();
            if (session != null) {
                if (!plan.skipsRenewal()) {
                    sessions.watchIfUrgent(session, state.now(), context.response());
                }
                for (SessionListener listener : listeners) {
                    listener.restored(plan, session);
                }
            }
            prepared = session != null && identities.preparesAhead()
                    ? identities.prepare(context, identities.unaugmented(session, state.gateResult(), plan.identity()))
                    : Future.succeededFuture();
        } catch (MalformedRequestException e) {
            Reply.malformedRequest().send(context);
            return;
        } catch (RuntimeException bug) {
            // After a wait for the store, nothing above us would catch it, and the request would hang.
            context.fail(bug);
            return;
        }
        if (prepared.isComplete()) {
            context.next();
        } else {
            prepared.onComplete(done -> context.next());
        }
    }
}
