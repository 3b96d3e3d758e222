package io.quarkiverse.sfauth.runtime.reply;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.data.DataCookies;
import io.quarkiverse.sfauth.runtime.data.SessionData;
import io.quarkiverse.sfauth.runtime.data.SessionDataCodec;
import io.quarkiverse.sfauth.runtime.reply.CachePolicy.Audience;
import io.quarkiverse.sfauth.runtime.request.PathSet;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.AuthStates;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Sessions;
import io.quarkus.arc.Arc;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Owns each request's {@link ResponsePlan}, and carries it out as the headers leave. */
@Singleton
public final class ResponsePlans {
    private static final String KEY = ResponsePlan.class.getName();

    /** What a request keeps under our key. The hook holds it too, and so needs no look-up. */
    private static final class Slot {
        private boolean watched;
        private boolean takesTokens;
        private @Nullable ResponsePlan plan;
    }

    private final AuthStates states;
    private final Sessions sessions;
    private final SessionDataCodec dataCodec;
    private final PathSet tokenPaths;
    private final EmbeddingPolicy embedding;
    private final SignOutDetour detour;
    private final HeaderRoom room = new HeaderRoom();

    ResponsePlans(
            AuthStates states, Sessions sessions, SessionDataCodec dataCodec, SignOutDetour detour, Settings settings) {
        this.states = states;
        this.sessions = sessions;
        this.dataCodec = dataCodec;
        this.detour = detour;
        this.tokenPaths =
                new PathSet(settings.routes().rootPath(), settings.tokens().paths());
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
        (plan != null
                        ? plan
                        : Arc.requireContainer()
                                .select(ResponsePlans.class)
                                .get()
                                .of(context))
                .markUserRead();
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
        if (slot.watched && slot.plan != null) {
            slot.plan.atHeaders(null);
        }
        slot.watched = true;
        slot.takesTokens |= tokenPaths.hasEveryReading(context.request().path());
        hook(context, slot);
    }

    public static boolean isByToken(RoutingContext context) {
        ResponsePlan plan = find(context);
        return plan != null && plan.isByToken();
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
            ResponsePlan plan = slot.plan;
            if (plan != null) {
                plan.headersAreLeaving();
                carryOut(context, plan);
            }
            if (slot.takesTokens) {
                CachePolicy.varyByAuthorization(context.response());
            }
        });
    }

    /** As {@link ResponsePlan#currentState}, but makes no plan. */
    public AuthState currentState(RoutingContext context) {
        ResponsePlan plan = find(context);
        return plan != null ? plan.currentState() : states.of(context);
    }

    private ResponsePlan create(RoutingContext context, Slot slot) {
        ResponsePlan plan = new ResponsePlan(
                states.of(context),
                cookies -> new SessionData(
                        new DataCookies(() -> currentState(context), cookies, context.response(), dataCodec)));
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
                && !CachePolicy.isOfferedToAll(response, audience)) {
            refresh(session, state.now(), plan, response.headers());
        }
        boolean setsCookies = !plan.isByToken() && plan.cookies().writeTo(response.headers());
        CachePolicy.apply(context, audience, setsCookies);
        if (audience != Audience.ANYONE && context.request().headers().contains(HttpHeaders.AUTHORIZATION)) {
            CachePolicy.varyByAuthorization(response);
        }
        // The signed-out page empties the caches itself, and doing so twice is slow.
        if (plan.signsOut() && !plan.isByToken() && !detour.divert(context)) {
            CachePolicy.emptyTheBrowsersCaches(response.headers());
        }
        if (setsCookies) {
            room.warnOnceIfOutgrown(response.headers());
        }
    }

    private void refresh(Session session, long now, ResponsePlan plan, MultiMap headers) {
        ResponseCookies cookies = plan.cookies();
        boolean resealed = sessions.refresh(session, now, cookies, HeaderRoom.free(headers, cookies));
        // Data that does not fit is resealed when it is next read.
        if (resealed && session.oldKey()) {
            plan.data()
                    .resealIfOld(
                            session,
                            cookies.requestBytes(Purpose.DATA) + cookies.requestBytes(Purpose.CHECKS)
                                    < HeaderRoom.free(headers, cookies));
        }
    }

    private static Audience audience(RoutingContext context, ResponsePlan plan, @Nullable Session session) {
        if (plan.isGuarded() || plan.signsOut() || (session != null && plan.wasUserRead())) {
            return Audience.USER;
        }
        // What another mechanism's caller may cache is the app's business.
        return plan.wasUserRead() && !Challenges.hasCaller(context) ? Audience.SIGNED_OUT : Audience.ANYONE;
    }
}
