package io.quarkiverse.sfauth.runtime.bridge.servlet;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Regenerated;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.session.Session;
import io.undertow.servlet.handlers.ServletRequestContext;
import io.undertow.servlet.spec.HttpSessionImpl;
import io.undertow.servlet.spec.ServletContextImpl;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ties each {@code HttpSession} to the sign-in in which it was used. */
@Singleton
public final class HttpSessions {
    /** Undertow hides attributes with this prefix from the app, which so cannot clear it. */
    private static final String OWNER = "io.undertow.sf-auth.owner";

    private static final String ANOTHER_LOGIN = "other:";

    /** For ending them early, and following a new id. The attribute decides. */
    private final Map<Session, SfSessionInfo> owned = new ConcurrentHashMap<>();

    private final ResponsePlans plans;
    private final IdentityUsers users;

    HttpSessions(ResponsePlans plans, IdentityUsers users) {
        this.plans = plans;
        this.users = users;
    }

    /** Keeps the request from a session that is another's. A guest's becomes the user's. */
    void check(HttpServerExchange exchange) {
        ServletRequestContext servlet = exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY);
        ServletContextImpl servlets = servlet.getCurrentServletContext();
        Session session = servlet.getDeployment().getSessionManager().getSession(exchange, servlets.getSessionConfig());
        if (session == null) {
            return;
        }
        RoutingContext context = ServletHooks.contextOf(exchange);
        AuthState state = plans.currentState(context);
        unlessEnded(() -> {
            Object owner = session.getAttribute(OWNER);
            if (owner == null) {
                if (state.liveSession() != null) {
                    // Whoever knew the guest's id must not share the user's session.
                    servlet.getOriginalRequest().changeSessionId();
                }
                own(session, context);
            } else if (!mayUse(context, state, owner)) {
                // A cross-site request comes without our cookie, and must not cost the user the session.
                if (state.cookies().values(Purpose.SESSION).isEmpty()) {
                    exchange.getRequestCookies()
                            .remove(servlets.getSessionCookieConfig().getName());
                }
                end(exchange);
            }
        });
    }

    void created(Session session, @Nullable HttpServerExchange exchange) {
        if (exchange != null) {
            own(session, ServletHooks.contextOf(exchange));
        }
    }

    void destroyed(Session session) {
        owned.remove(session);
    }

    void end(HttpServerExchange exchange) {
        HttpSessionImpl http = sessionOf(exchange);
        if (http != null) {
            unlessEnded(http::invalidate);
        }
    }

    void signedOut(@Observes @Priority(2) SfAuthEvent.SignedOut event) {
        endAll(info -> info.id().equals(event.session().id()));
    }

    void revoked(@Observes @Priority(2) SfAuthEvent.Revoked event) {
        endAll(info -> event.userId().map(info.userId()::equals).orElse(true)
                && event.sessionId().map(info.id()::equals).orElse(true));
    }

    void regenerated(@Observes Regenerated event) {
        owned.forEach((session, info) -> {
            if (info.id().equals(event.oldId())) {
                unlessEnded(() -> session.setAttribute(OWNER, event.session().id()));
                owned.replace(session, event.session());
            }
        });
    }

    private void endAll(Predicate<SfSessionInfo> which) {
        owned.forEach((session, info) -> {
            if (which.test(info)) {
                unlessEnded(() -> session.invalidate(null));
            }
        });
    }

    private void own(Session session, RoutingContext context) {
        SfSessionInfo ours = candidates(plans.currentState(context)).findFirst().orElse(null);
        String owner = ours != null ? ours.id() : callerOf(context);
        if (owner != null) {
            session.setAttribute(OWNER, owner);
        }
        if (ours != null) {
            owned.put(session, ours);
        }
    }

    /** Who may have the session of another login's user is that login's business, until one of our users comes. */
    private boolean mayUse(RoutingContext context, AuthState state, Object owner) {
        if (candidates(state).anyMatch(info -> info.id().equals(owner))) {
            return true;
        }
        String caller = callerOf(context);
        return owner.equals(caller)
                || (owner.equals(ANOTHER_LOGIN)
                        && caller == null
                        && state.presented().isEmpty());
    }

    /** The owner to note for a caller with no session of ours. No session's id holds a colon. */
    private @Nullable String callerOf(RoutingContext context) {
        if (!(context.user() instanceof QuarkusHttpUser caller)
                || caller.getSecurityIdentity().isAnonymous()) {
            return null;
        }
        SfUser user = users.userOf(caller.getSecurityIdentity());
        return user == null ? ANOTHER_LOGIN : "user:" + user.userId();
    }

    /** An outage signs nobody out, so then an authentic cookie is enough. */
    private static Stream<SfSessionInfo> candidates(AuthState state) {
        return (state.status() == AuthState.Status.STORE_DOWN
                        ? state.presented().stream()
                        : Stream.ofNullable(state.liveSession()))
                .map(session -> session.info());
    }

    private static @Nullable HttpSessionImpl sessionOf(HttpServerExchange exchange) {
        return exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY)
                .getCurrentServletContext()
                .getSession(exchange, false);
    }

    private static void unlessEnded(Runnable ending) {
        try {
            ending.run();
        } catch (IllegalStateException ended) {
            // Another request has ended it. Undertow gives this one a new session.
        }
    }
}
