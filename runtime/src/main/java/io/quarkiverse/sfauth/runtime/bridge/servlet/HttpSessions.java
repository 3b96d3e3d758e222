package io.quarkiverse.sfauth.runtime.bridge.servlet;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.session.Session;
import io.undertow.servlet.handlers.ServletRequestContext;
import io.undertow.servlet.spec.HttpSessionImpl;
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

    /** Only for ending them early. The attribute decides. */
    private final Map<Session, SfSessionInfo> owned = new ConcurrentHashMap<>();

    private final ResponsePlans plans;

    HttpSessions(ResponsePlans plans) {
        this.plans = plans;
    }

    /** Ends the request's session if it is another sign-in's. A guest's becomes the user's. */
    void check(HttpServerExchange exchange) {
        HttpSessionImpl http = sessionOf(exchange);
        if (http == null) {
            return;
        }
        Visit visit = plans.visitToAnswer(ServletHooks.contextOf(exchange));
        Session session = http.getSession();
        try {
            Object owner = session.getAttribute(OWNER);
            if (owner == null && visit.liveSession() != null) {
                // Whoever knew the guest's id must not share the user's session.
                exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY)
                        .getOriginalRequest()
                        .changeSessionId();
                own(session, visit.liveSession().info());
            } else if (owner != null && !isOf(visit, owner)) {
                http.invalidate();
            }
        } catch (IllegalStateException ended) {
            // Another request has ended it meanwhile, and Undertow gives this one a new session.
        }
    }

    void created(Session session, @Nullable HttpServerExchange exchange) {
        if (exchange != null) {
            Visit visit = plans.visitToAnswer(ServletHooks.contextOf(exchange));
            candidates(visit).findFirst().ifPresent(info -> own(session, info));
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

    private void endAll(Predicate<SfSessionInfo> which) {
        owned.forEach((session, info) -> {
            if (which.test(info)) {
                unlessEnded(() -> session.invalidate(null));
            }
        });
    }

    private void own(Session session, SfSessionInfo info) {
        session.setAttribute(OWNER, info.id());
        owned.put(session, info);
    }

    private static boolean isOf(Visit visit, Object owner) {
        return candidates(visit).anyMatch(info -> info.id().equals(owner));
    }

    /** An outage signs nobody out, so then an authentic cookie is enough. */
    private static Stream<SfSessionInfo> candidates(Visit visit) {
        return (visit.standing() == Visit.Standing.STORE_DOWN
                        ? visit.presented().stream()
                        : Stream.ofNullable(visit.liveSession()))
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
            // Another request was quicker.
        }
    }
}
