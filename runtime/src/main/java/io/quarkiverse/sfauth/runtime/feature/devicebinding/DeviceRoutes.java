package io.quarkiverse.sfauth.runtime.feature.devicebinding;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.Base64Url;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkiverse.sfauth.runtime.core.signin.OwnSession;
import io.quarkiverse.sfauth.runtime.feature.audit.AuditLog;
import io.quarkus.arc.ClientProxy;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** The routes at which a browser registers its key, and proves it again. None redirects, and only a 5xx or a 403 with a
 * challenge leaves the browser's binding standing. The binding's identifier is the session's id, a dot, and the key. */
@Singleton
public final class DeviceRoutes {
    static final String OFFER_HEADER = "Secure-Session-Registration";
    static final String OFFER = "/offer";
    static final String REFRESH = "/refresh";
    private static final int MAX_USERS_WAITING = 1024;
    private static final int MAX_PER_USER = 4;
    private static final BoundedLog AUDIT = AuditLog.bounded("device-proof-refused");
    private static final String PROOF_HEADER = "Secure-Session-Response";

    private final OwnRoutes routes;
    private final OwnSession own;
    private final ResponsePlans plans;
    private final Sessions sessions;
    private final DeviceGate gate;
    private final DeviceTickets tickets;
    private final Refusals refusals;
    private final WorkerExecutor threads;
    private final List<String> trustedHosts;
    private final boolean sameSiteNone;

    /** The sessions that have a proof under way, by their users. */
    private final Map<String, Set<String>> busy = new HashMap<>();

    DeviceRoutes(
            OwnRoutes routes,
            OwnSession own,
            ResponsePlans plans,
            Sessions sessions,
            DeviceGate gate,
            DeviceTickets tickets,
            Refusals refusals,
            Vertx vertx,
            SfSessionStore store,
            Settings settings) {
        this.routes = routes;
        this.own = own;
        this.plans = plans;
        this.sessions = sessions;
        this.gate = gate;
        this.tickets = tickets;
        this.refusals = refusals;
        if (!(ClientProxy.unwrap(store) instanceof SfSessionStateStore)) {
            throw Values.bad(
                    "session.device-binding",
                    "needs a store that implements " + SfSessionStateStore.class.getName()
                            + ", which records that a session is bound",
                    "false");
        }
        this.trustedHosts = settings.csrf().trustedOrigins().stream()
                .map(origin -> URI.create(origin).getHost())
                .distinct()
                .toList();
        this.sameSiteNone = settings.cookie().sameSiteNone();
        this.threads = vertx.createSharedWorkerExecutor("sf-auth-device-proofs", 1);
    }

    public void addTo(Router router) {
        routes.add(
                router,
                gate.path() + OFFER,
                (context, state, app) -> Future.succeededFuture(offer(context, state, app)));
        routes.add(router, gate.path(), this::register);
        routes.add(router, gate.path() + REFRESH, this::refresh);
    }

    @PreDestroy
    void close() {
        threads.close();
    }

    /** An empty style sheet, since a page can load one with no script. */
    private Reply offer(RoutingContext context, AuthState state, AppAddress app) {
        Reply reply = new Reply(200).body("text/css", "");
        Session session = state.session();
        return session != null
                        && sessions.canTie(session)
                        && "same-origin".equals(context.request().getHeader("Sec-Fetch-Site"))
                ? reply.header(OFFER_HEADER, gate.offer(session, app))
                : reply;
    }

    private Future<Reply> register(RoutingContext context, AuthState state, AppAddress app) {
        if (!context.request().method().equals(HttpMethod.POST)) {
            return answer(Reply.methodNotAllowed("POST"));
        }
        Session session = state.session();
        Proof proof = Proof.parse(header(context, PROOF_HEADER));
        String key = proof == null ? null : proof.offeredKey();
        if (session == null || proof == null || key == null || !sessions.canTie(session)) {
            return answer(new Reply(state.status() == AuthState.Status.STORE_DOWN ? 503 : 400));
        }
        OptionalLong challengedAt = tickets.madeAt(proof.challenge(), session.id(), "");
        if (challengedAt.isEmpty()) {
            return answer(new Reply(400));
        }
        AtomicBoolean issued = new AtomicBoolean();
        return verified(
                context,
                session,
                proof,
                key,
                () -> own.tie(context, session, hashOf(key), tied -> issued.set(true))
                        .transform(tied -> answer(
                                issued.get()
                                        ? grant(context, app, session.id(), key, challengedAt.getAsLong())
                                        : new Reply(tied.succeeded() ? 400 : 503))));
    }

    private Future<Reply> refresh(RoutingContext context, AuthState state, AppAddress app) {
        if (!context.request().method().equals(HttpMethod.POST)) {
            return answer(Reply.methodNotAllowed("POST"));
        }
        if (state.status() == AuthState.Status.STORE_DOWN) {
            return answer(new Reply(503));
        }
        String identifier = header(context, "Sec-Secure-Session-Id");
        String key = identifier.substring(identifier.indexOf('.') + 1);
        // Not the request's own session, since the gate finds none without the cookie that is asked for here.
        Session session = state.presented().stream()
                .filter(one -> one.stored() != null
                        && identifier.equals(one.id() + "." + key)
                        && one.keyHash().equals(hashOf(key)))
                .findFirst()
                .orElse(null);
        String token = header(context, PROOF_HEADER);
        Proof proof = Proof.parse(token);
        if (session == null || (proof == null && !token.isEmpty())) {
            return answer(new Reply(400));
        }
        OptionalLong challengedAt = proof == null
                ? OptionalLong.empty()
                : tickets.madeAt(proof.challenge(), session.id(), session.keyHash());
        if (proof == null || challengedAt.isEmpty()) {
            refusals.announce(
                    context, proof == null ? "device_proof_required" : "device_proof_stale", session.userId());
            return answer(new Reply(403)
                    .header(
                            "Secure-Session-Challenge",
                            "\"" + tickets.challenge(session.id(), session.keyHash()) + "\";id=\"" + identifier
                                    + "\""));
        }
        return verified(
                context,
                session,
                proof,
                key,
                () -> answer(grant(context, app, session.id(), key, challengedAt.getAsLong())));
    }

    /** A signature takes a millisecond or more, so proofs get one thread, and each user a few places in its queue. */
    private Future<Reply> verified(
            RoutingContext context, Session session, Proof proof, String key, Supplier<Future<Reply>> ifGood) {
        if (!enter(session)) {
            return answer(new Reply(503));
        }
        return threads.executeBlocking(() -> !context.response().closed() && proof.isSignedBy(key), false)
                .compose(good -> {
                    if (!good && !context.response().closed()) {
                        AUDIT.infof(
                                "device-proof-refused user=%s session=%s address=%s",
                                AuditLog.quoted(session.userId()),
                                session.id(),
                                AuditLog.quoted(ClientTraits.address(context.request())));
                    }
                    return good ? ifGood.get() : answer(new Reply(400));
                })
                .andThen(done -> leave(session));
    }

    /** One at a time for a session, so that of two tabs that register together the second finds it bound. */
    private synchronized boolean enter(Session session) {
        Set<String> own = busy.getOrDefault(session.userId(), Set.of());
        return own.size() < MAX_PER_USER
                && (!own.isEmpty() || busy.size() < MAX_USERS_WAITING)
                && busy.computeIfAbsent(session.userId(), unused -> new HashSet<>())
                        .add(session.id());
    }

    private synchronized void leave(Session session) {
        busy.computeIfPresent(
                session.userId(), (unused, own) -> own.remove(session.id()) && own.isEmpty() ? null : own);
    }

    private Reply grant(RoutingContext context, AppAddress app, String sessionId, String key, long challengedAt) {
        ResponseCookies cookies = plans.of(context).cookies();
        tickets.grant(cookies, sessionId, hashOf(key), challengedAt);
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("session_identifier", sessionId + "." + key)
                .put("refresh_url", app.base() + gate.path() + REFRESH);
        json.putObject("scope").put("include_site", false);
        json.putArray("credentials")
                .addObject()
                .put("type", "cookie")
                .put("name", cookies.style().name(Purpose.DEVICE))
                .put("attributes", cookies.style().attributes());

        // A front end on another origin must cause a refresh too, but one that came without our cookies would end the
        // binding.
        String host = String.valueOf(URI.create(app.origin()).getHost());
        String parent = host.replaceFirst("^[^.]+\\.(?=.+\\.)", "");
        trustedHosts.stream()
                .filter(other -> sameSiteNone || ("." + other).endsWith("." + parent))
                .forEach(json.putArray("allowed_refresh_initiators")::add);
        return new Reply(200).body("application/json", json.toString());
    }

    /** The specification quotes these, and Chromium does not. */
    private static String header(RoutingContext context, String name) {
        return Objects.toString(context.request().getHeader(name), "").replace("\"", "");
    }

    private static String hashOf(String key) {
        return Base64Url.encode(Sha256.of(key));
    }

    private static Future<Reply> answer(Reply reply) {
        return Future.succeededFuture(reply);
    }
}
