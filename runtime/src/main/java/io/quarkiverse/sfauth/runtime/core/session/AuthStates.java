package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.runtime.core.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.RequestCookies;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.request.CookieStyles;
import io.quarkiverse.sfauth.runtime.core.session.AuthState.Status;
import io.quarkiverse.sfauth.runtime.core.session.CookieRejected.Reason;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkus.arc.All;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Learns who a request's cookies say is signed in. Only this class gives a request its {@link AuthState}, and only once.
 */
@Singleton
public final class AuthStates {
    private static final BoundedLog LOG = new BoundedLog(AuthStates.class);
    private static final String KEY = AuthState.class.getName();
    private static final Comparator<Session> NEWER_LAST = Comparator.comparing(
                    (Session session) -> !session.isSuperseded())
            .thenComparingLong(session -> session.life().lastSeenAt());

    private final CookieStyles styles;
    private final SessionCodec codec;
    private final SessionRegistry registry;
    private final Event<CookieRejected> rejections;
    private final SessionSettings settings;
    private final AccessSettings access;
    private final TimeSource time;
    private final boolean enabled;
    private final List<SessionGate> gates;

    AuthStates(
            Settings all,
            CookieStyles styles,
            SessionCodec codec,
            SessionRegistry registry,
            Event<CookieRejected> rejections,
            TimeSource time,
            @All List<SessionGate> gates) {
        this.gates = gates;
        this.settings = all.session();
        this.access = all.access();
        this.styles = styles;
        this.codec = codec;
        this.registry = registry;
        this.rejections = rejections;
        this.time = time;
        this.enabled = all.enabled();
    }

    /**
     * Reads the request, unless that was done before a reroute. The result never fails, arrives on the caller's Vert.x
     * context, and is complete on return unless the store or a gate had to be asked. It is null, at almost no cost, for a request
     * with no cookie of ours.
     */
    public Future<@Nullable AuthState> read(RoutingContext context) {
        return read(context, gates);
    }

    /** For our own routes, which must work while most gates do not. */
    public Future<@Nullable AuthState> readForOwnRoute(RoutingContext context) {
        return read(context, gates.stream().filter(SessionGate::guardsOwnRoutes).toList());
    }

    private Future<@Nullable AuthState> read(RoutingContext context, List<SessionGate> asked) {
        AuthState known = context.get(KEY);
        RequestCookies cookies = known == null ? cookiesOf(context.request()) : null;
        if (cookies == null) {
            return Future.succeededFuture(known);
        }
        long now = time.now();
        List<Session> presented = open(context.request(), cookies, now);
        List<CompletableFuture<Optional<State>>> answers = new ArrayList<>();
        for (Session session : presented) {
            answers.add(registry.find(session.info(), now));
        }
        CompletableFuture<?> all = answers.size() == 1
                ? answers.get(0)
                : CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new));
        if (all.isDone()) {
            AuthState state = choose(now, 0, cookies, presented, answers);
            // Any other answer that is here at once came from the near cache.
            catchUp(registry.isLocal() ? state.liveSession() : null, now);
            return finish(context, state, asked.iterator());
        }
        return CallerContext.resume(all).transform(unused -> {
            AuthState state = choose(now, time.now() - now, cookies, presented, answers);
            catchUp(state.liveSession(), now);
            return finish(context, state, asked.iterator());
        });
    }

    /** A request that has not been read is nobody's, and stays so. */
    public AuthState of(RoutingContext context) {
        AuthState known = context.get(KEY);
        if (known != null) {
            return known;
        }
        // Switched off, no filter reads any request, and flash messages should still arrive.
        RequestCookies cookies = enabled ? null : cookiesOf(context.request());
        return keep(
                context,
                AuthState.ofNobody(
                        time.now(),
                        cookies != null ? cookies : new RequestCookies(styles.of(context.request()), List.of())));
    }

    private static Future<@Nullable AuthState> finish(
            RoutingContext context, AuthState state, Iterator<SessionGate> gates) {
        Session session = state.session();
        if (session == null || !gates.hasNext()) {
            return Future.succeededFuture(keep(context, state));
        }
        CompletableFuture<GateResult> answer = ask(gates.next(), context, session, state.now());
        return answer.isDone()
                ? finish(context, state.with(answer.join()), gates)
                : CallerContext.resume(answer).compose(result -> finish(context, state.with(result), gates));
    }

    private static CompletableFuture<GateResult> ask(
            SessionGate gate, RoutingContext context, Session session, long now) {
        return CompletableFuture.completedFuture(session)
                .thenCompose(live -> gate.check(context, live, now))
                .exceptionally(failure -> {
                    LOG.errorf(failure, "A session gate failed");
                    return new GateResult.Unknown();
                });
    }

    /** A fresh answer that is behind the cookie means that the store has lost a write, and the old cookie works again. */
    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and tries again.
    private void catchUp(@Nullable Session session, long now) {
        if (session != null
                && session.stored() != null
                && session.stored().generation() < session.generation()
                && registry.keepsStateOf(session.info())) {
            registry.raise(session.info(), session.generation(), Instant.ofEpochMilli(now));
        }
    }

    private static AuthState keep(RoutingContext context, AuthState state) {
        return context.data().putIfAbsent(KEY, state) instanceof AuthState first ? first : state;
    }

    private @Nullable RequestCookies cookiesOf(HttpServerRequest request) {
        List<String> headers = request.headers().getAll(HttpHeaders.COOKIE);
        if (headers.isEmpty()) {
            return null;
        }
        CookieStyle style = styles.of(request);
        List<CookieHeader.Cookie> ours = CookieHeader.startingWith(style.name(Purpose.SESSION), headers);
        return ours.isEmpty() ? null : new RequestCookies(style, ours);
    }

    private List<Session> open(HttpServerRequest request, RequestCookies cookies, long now) {
        List<Session> opened = new ArrayList<>();
        for (String value : cookies.values(Purpose.SESSION)) {
            Session session = codec.open(value, now);
            if (session != null && isBound(session, request)) {
                opened.add(session);
            }
        }
        return opened;
    }

    private boolean isBound(Session session, HttpServerRequest request) {
        boolean bound = (!settings.bindToUserAgent() || ClientTraits.hasUserAgent(request, session.userAgent()))
                && (!settings.bindToAddress() || ClientTraits.hasAddress(request, session.address()));
        if (!bound) {
            report(Reason.BINDING);
        }
        return bound;
    }

    /** The newest live session wins. With live sessions of two users, one was planted, and we cannot tell which. */
    private AuthState choose(
            long now,
            long waited,
            RequestCookies cookies,
            List<Session> opened,
            List<CompletableFuture<Optional<State>>> answers) {
        List<Session> presented = new ArrayList<>();
        for (int i = 0; i < opened.size(); i++) {
            if (answers.get(i).isCompletedExceptionally()) {
                return new AuthState(now, waited, cookies, opened, Status.STORE_DOWN, null);
            }
            presented.add(opened.get(i).with(answers.get(i).join().orElse(null)));
        }
        Session chosen = null;
        for (Session session : presented) {
            if (!Generations.counts(session, settings.regenerateGrace(), now)) {
                report(Reason.REVOKED);
            } else if (chosen != null && !chosen.userId().equals(session.userId())) {
                report(Reason.AMBIGUOUS);
                return new AuthState(now, waited, cookies, presented, Status.AMBIGUOUS, null);
            } else if (chosen == null || NEWER_LAST.compare(session, chosen) > 0) {
                chosen = session;
            }
        }
        Status status =
                chosen == null ? Status.NOBODY : access.allows(chosen.userId()) ? Status.SIGNED_IN : Status.NOT_ALLOWED;
        return new AuthState(now, waited, cookies, presented, status, chosen);
    }

    private void report(Reason reason) {
        rejections.fire(new CookieRejected(reason));
    }
}
