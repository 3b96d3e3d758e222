package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.reply.CachePolicy.Audience;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.AuthStates;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkus.arc.All;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Owns each request's {@link ResponsePlan}, and carries it out as the headers leave. */
@Singleton
public final class ResponsePlans {
    private static final String KEY = ResponsePlan.class.getName();

    /** What a request keeps under our key. The hook holds it too, and so needs no look-up. */
    private static final class Slot {
        private boolean watched;

        private @Nullable ResponsePlan plan;
    }

    private final AuthStates states;
    private final Sessions sessions;
    private final EmbeddingPolicy embedding;
    private final HeaderRoom room = new HeaderRoom();
    private final List<SessionListener> listeners;
    private final List<BeforeHeaders> hooks;

    ResponsePlans(
            AuthStates states,
            Sessions sessions,
            Settings settings,
            @All List<SessionListener> listeners,
            @All List<BeforeHeaders> hooks) {
        this.hooks = hooks;
        this.listeners = listeners;
        this.states = states;
        this.sessions = sessions;

        this.embedding = new EmbeddingPolicy(settings);
    }

    /** Null for a request that has no cookie of ours, and has had no need of a plan. */
    public static @Nullable ResponsePlan find(RoutingContext context) {
        Slot slot = context.get(KEY);
        return slot == null ? null : slot.plan;
    }

    /** For code that Quarkus makes for each request or at build time, and that should not pay for an injection. */
    public static void markUserRead(RoutingContext context) {
        ResponsePlan plan = find(context);
        (plan != null ? plan : Beans.get(ResponsePlans.class).of(context)).markUserRead();
    }

    public ResponsePlan of(RoutingContext context) {
        Slot slot = slotOf(context);
        return slot.plan != null ? slot.plan : create(context, slot);
    }

    /**
     * For the first of our handlers on each pass through the router, since a reroute drops the hook. It cannot wait
     * until a plan is needed: hooks run last to first, and Quarkus REST writes its headers in one.
     */
    public void watch(RoutingContext context) {
        Slot slot = slotOf(context);

        slot.watched = true;

        hook(context, slot);
    }

    public static boolean isCookieless(RoutingContext context) {
        ResponsePlan plan = find(context);
        return plan != null && plan.isCookieless();
    }

    /** Whether the request came through our filter. One to the management port does not. */
    public static boolean isWatched(RoutingContext context) {
        Slot slot = context.get(KEY);
        return slot != null && slot.watched;
    }

    private static Slot slotOf(RoutingContext context) {
        return (Slot) context.data().computeIfAbsent(KEY, unused -> new Slot());
    }

    private void hook(RoutingContext context, Slot slot) {
        context.addHeadersEndHandler(unused -> {
            if (slot.plan != null) {
                carryOut(context, slot.plan);
            }
        });
    }

    /** As {@link ResponsePlan#currentState}, but makes no plan. */
    public AuthState currentState(RoutingContext context) {
        ResponsePlan plan = find(context);
        return plan != null ? plan.currentState() : states.of(context);
    }

    private ResponsePlan create(RoutingContext context, Slot slot) {
        ResponsePlan plan = new ResponsePlan(context, states.of(context));
        slot.plan = plan;
        if (!slot.watched) {
            hook(context, slot);
        }
        return plan;
    }

    /** Only now is it known whether the response is public, or the user has signed out. */
    private void carryOut(RoutingContext context, ResponsePlan plan) {
        HttpServerResponse response = context.response();
        AuthState state = plan.currentState();
        Session session = state.session();
        Audience audience = audience(context, plan, session);
        if (session != null && audience == Audience.USER) {
            embedding.apply(context);
        }
        if (session != null
                && !plan.skipsRenewal()
                && sessions.needsRefresh(session, state.now())
                && !sessions.isOutdated(session)
                && !CachePolicy.isOfferedToAll(response, audience)) {
            refresh(session, plan);
        }
        hooks.forEach(hook -> hook.beforeHeaders(plan));
        withholdIfOutdated(state.liveSession(), plan.cookies());
        boolean setsCookies = !plan.isCookieless() && plan.cookies().writeTo(response.headers());
        CachePolicy.apply(context, audience, setsCookies);
        if (audience != Audience.ANYONE && context.request().headers().contains(HttpHeaders.AUTHORIZATION)) {
            CachePolicy.varyByAuthorization(response);
        }

        if (setsCookies) {
            room.warnOnceIfOutgrown(response.headers());
        }
    }

    /** By now the browser may hold a newer cookie, or another session's, and its values. */
    private void withholdIfOutdated(@Nullable Session session, ResponseCookies cookies) {
        if (session == null || cookies.responseBytes() == 0) {
            return;
        }
        if (sessions.hasIdledOut(session) || sessions.wasOnlyTied(session)) {
            cookies.undo(Purpose.SESSION);
        }
        if (sessions.isOutdated(session) && !sessions.wasOnlyTied(session)) {
            Stream.of(Purpose.SESSION, Purpose.DATA, Purpose.CHECKS, Purpose.DEVICE)
                    .forEach(cookies::undo);
            // A page that has ended its own session may still leave a message.
            if (!sessions.isKnownOver(session)) {
                cookies.undo(Purpose.FLASH);
            }
        }
    }

    private void refresh(Session session, ResponsePlan plan) {
        if (sessions.refresh(session, plan.cookies(), plan.freeHeaderBytes()) && session.oldKey()) {
            listeners.forEach(listener -> listener.resealed(plan, session));
        }
    }

    private static Audience audience(RoutingContext context, ResponsePlan plan, @Nullable Session session) {
        if (plan.isGuarded() || plan.signsOut() || (session != null && plan.wasUserRead())) {
            return Audience.USER;
        }
        // What another mechanism's caller may cache is the app's business.
        return plan.wasUserRead() && !IdentityUsers.hasCaller(context) ? Audience.SIGNED_OUT : Audience.ANYONE;
    }
}
