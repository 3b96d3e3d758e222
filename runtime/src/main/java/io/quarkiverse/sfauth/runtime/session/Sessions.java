package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.session.CookieRejected.Reason;
import io.quarkiverse.sfauth.runtime.session.Visit.Standing;
import io.quarkiverse.sfauth.runtime.store.SessionRegistry;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Starts, restores, renews and ends sessions. Results arrive on the caller's Vert.x context. */
@Singleton
public final class Sessions {
    private final SessionCodec codec;
    private final SessionRegistry registry;
    private final SessionDataCodec dataCodec;
    private final AuthEvents events;
    private final Event<CookieRejected> rejections;
    private final SessionSettings settings;
    private final AccessSettings access;
    private final TimeSource time;

    Sessions(
            Settings all,
            Sealer sealer,
            SessionRegistry registry,
            AuthEvents events,
            Event<CookieRejected> rejections,
            TimeSource time) {
        this.settings = all.session();
        this.access = all.access();
        this.registry = registry;
        this.events = events;
        this.rejections = rejections;
        this.time = time;
        this.codec = new SessionCodec(sealer, settings, this::report);
        this.dataCodec = new SessionDataCodec(sealer, settings.absoluteTimeout());
    }

    /** Begins following a request. Nobody is signed in until {@link #restore} says so. */
    public Visit visit(RoutingContext context, CookieStyle style, List<CookieHeader.Cookie> cookies) {
        Visit visit = new Visit(context, new CookieJar(style, cookies), time.now());
        watchResponse(visit);
        return visit;
    }

    /** Has the response carry the visit's cookies. A reroute drops response handlers, and must call this again. */
    public void watchResponse(Visit visit) {
        visit.context.addHeadersEndHandler(unused -> finish(visit));
    }

    /** Settles the visit's standing. It never fails, and is complete on return unless the store had to be asked. */
    public Future<Void> restore(Visit visit) {
        List<Session> presented = open(visit);
        if (presented.isEmpty()) {
            return Future.succeededFuture();
        }
        visit.presented = presented;
        List<CompletableFuture<Boolean>> answers = new ArrayList<>(presented.size());
        for (Session session : presented) {
            answers.add(registry.isAlive(session.info(), visit.now));
        }
        CompletableFuture<?> all = answers.size() == 1
                ? answers.get(0)
                : CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new));
        if (all.isDone()) {
            return choose(visit, answers);
        }
        return CallerContext.resume(all).transform(unused -> choose(visit, answers));
    }

    /** Fails if the store cannot record the session; then no cookie is set. */
    public Future<Void> start(Visit visit, SessionUser user) {
        HttpServerRequest request = visit.context.request();
        Session session =
                codec.create(user, ClientTraits.userAgent(request), ClientTraits.address(request), time.now());
        return CallerContext.resume(registry.add(session.info())).compose(added -> {
            setCookie(visit, session);
            data(visit).drop();
            return events.report(new SfAuthEvent.SignedIn(user, session.info()));
        });
    }

    /** Clears our cookies in any case, and fails if the store cannot record the sign-out. */
    public Future<Void> end(Visit visit) {
        Session live = visit.liveSession();
        List<Session> presented = visit.presented;
        visit.presented = List.of();
        visit.settle(Standing.NOBODY, null);
        data(visit).drop();
        // Even those that the request did not carry: a response still under way may have set them.
        for (Purpose purpose : List.of(Purpose.SESSION, Purpose.DATA, Purpose.FLASH)) {
            visit.jar.clear(visit.jar.style().name(purpose));
        }
        PendingSignIns.clearAll(visit);
        CompletableFuture<?>[] removals = presented.stream()
                .map(session ->
                        registry.remove(session.info().userId(), session.info().id()))
                .toArray(CompletableFuture<?>[]::new);
        return CallerContext.resume(CompletableFuture.allOf(removals))
                .compose(removed -> live == null
                        ? Future.succeededFuture()
                        : events.report(new SfAuthEvent.SignedOut(live.user(), live.info())));
    }

    public SessionData data(Visit visit) {
        synchronized (visit) {
            if (visit.data == null) {
                visit.data = new SessionData(visit, dataCodec);
            }
            return visit.data;
        }
    }

    private List<Session> open(Visit visit) {
        List<Session> opened = new ArrayList<>(1);
        for (String value : visit.jar.values(Purpose.SESSION)) {
            Session session = codec.open(value, visit.now);
            if (session != null && isBound(session.info(), visit.context.request())) {
                opened.add(session);
            }
        }
        return opened;
    }

    private boolean isBound(SfSessionInfo session, HttpServerRequest request) {
        boolean bound = (!settings.bindToUserAgent() || session.userAgent().equals(ClientTraits.userAgent(request)))
                && (!settings.bindToAddress() || session.address().equals(ClientTraits.address(request)));
        if (!bound) {
            report(Reason.BINDING);
        }
        return bound;
    }

    /** The newest live session wins. With live sessions of two users, one was planted, and we cannot tell which. */
    private Future<Void> choose(Visit visit, List<CompletableFuture<Boolean>> answers) {
        Session chosen = null;
        for (int i = 0; i < answers.size(); i++) {
            Session session = visit.presented.get(i);
            if (answers.get(i).isCompletedExceptionally()) {
                visit.settle(Standing.STORE_DOWN, null);
                return Future.succeededFuture();
            } else if (!answers.get(i).join()) {
                report(Reason.REVOKED);
            } else if (chosen != null
                    && !chosen.info().userId().equals(session.info().userId())) {
                report(Reason.AMBIGUOUS);
                visit.settle(Standing.AMBIGUOUS, null);
                return Future.succeededFuture();
            } else if (chosen == null
                    || session.info().lastSeenAt().isAfter(chosen.info().lastSeenAt())) {
                chosen = session;
            }
        }
        if (chosen != null) {
            visit.settle(access.allows(chosen.info().userId()) ? Standing.SIGNED_IN : Standing.NOT_ALLOWED, chosen);
        }
        return Future.succeededFuture();
    }

    /** Runs as the headers leave: only then is it known whether the response is public, or the user has signed out. */
    private void finish(Visit visit) {
        HttpServerResponse response = visit.context.response();
        Session session = visit.session();
        boolean shared = !visit.guarded && CacheControl.isShared(response);
        if (session != null && visit.renewable && !shared) {
            renewIfDue(visit, session);
        }
        boolean setsCookies = visit.jar.writeTo(response.headers());
        if (setsCookies
                || visit.guarded
                || (session != null && (!shared || CacheControl.isUnderPolicy(visit.context)))) {
            CacheControl.makePrivate(response.headers());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and the next renewal tries again.
    private void renewIfDue(Visit visit, Session session) {
        boolean due = codec.isDueForRenewal(session, visit.now);
        if ((due || session.oldKey()) && !registry.isKnownDead(session.info())) {
            Session next = due ? codec.renewed(session, visit.now) : session;
            setCookie(visit, next);
            if (due) {
                registry.renew(next.info());
            }
            if (session.oldKey()) {
                data(visit).resealIfOld(session);
            }
        }
    }

    private void setCookie(Visit visit, Session session) {
        CookieStyle style = visit.jar.style();
        String name = style.name(Purpose.SESSION);
        String value = codec.seal(session);
        visit.jar.set(
                name,
                value,
                style.setForSession(name, value, session.info().expiresAt().toEpochMilli() - time.now()));
    }

    private void report(Reason reason) {
        rejections.fire(new CookieRejected(reason));
    }
}
