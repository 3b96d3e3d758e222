package io.quarkiverse.sfauth.runtime.reply;

import io.quarkiverse.sfauth.runtime.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.data.SessionData;
import io.quarkiverse.sfauth.runtime.data.SessionDataCodec;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Sessions;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkiverse.sfauth.runtime.session.Visits;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Owns each request's {@link ResponsePlan}, and carries it out as the headers leave. */
@Singleton
public final class ResponsePlans {
    private static final String KEY = ResponsePlan.class.getName();

    private final Visits visits;
    private final Sessions sessions;
    private final SessionDataCodec dataCodec;

    ResponsePlans(Visits visits, Sessions sessions, SessionDataCodec dataCodec) {
        this.visits = visits;
        this.sessions = sessions;
        this.dataCodec = dataCodec;
    }

    /** Null for a request that has no cookie of ours, and has had no need of a plan. */
    public static @Nullable ResponsePlan find(RoutingContext context) {
        return context.get(KEY);
    }

    public ResponsePlan of(RoutingContext context) {
        ResponsePlan plan = find(context);
        return plan != null ? plan : begin(context);
    }

    /** As {@link #of}, for the first of our handlers on each pass through the router: a reroute drops our hook. */
    public ResponsePlan begin(RoutingContext context) {
        ResponsePlan earlier = find(context);
        ResponsePlan plan = earlier != null ? earlier : create(context);
        context.addHeadersEndHandler(unused -> carryOut(context, plan));
        return plan;
    }

    /** The visit to answer: the request's own, or nobody's once its response signs the user out. */
    public Visit visitToAnswer(RoutingContext context) {
        Visit visit = visits.of(context);
        ResponsePlan plan = find(context);
        return plan != null && plan.signsOut() ? Visit.ofNobody(visit.now(), visit.cookies()) : visit;
    }

    private ResponsePlan create(RoutingContext context) {
        Visit visit = visits.of(context);
        ResponsePlan plan = new ResponsePlan(
                new ResponseCookies(visit.cookies()),
                cookies -> new SessionData(visit, cookies, context.response(), dataCodec));
        context.put(KEY, plan);
        return plan;
    }

    /** Only now is it known whether the response is public, or the user has signed out. */
    private void carryOut(RoutingContext context, ResponsePlan plan) {
        HttpServerResponse response = context.response();
        Visit visit = visitToAnswer(context);
        Session session = visit.session();
        if (session != null && !plan.skipsRenewal() && !CachePolicy.isForAnyone(response, plan.isGuarded())) {
            boolean resealed = sessions.refresh(session, visit.now(), plan.cookies());
            if (resealed && session.oldKey()) {
                plan.data().resealIfOld(session);
            }
        }
        boolean setsCookies = plan.cookies().writeTo(response.headers());
        CachePolicy.apply(context, plan.isGuarded(), session != null, setsCookies);
    }
}
