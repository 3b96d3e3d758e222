package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Starts, renews and ends sessions, in the store and in the cookie. Results arrive on the caller's Vert.x context. */
@Singleton
public final class Sessions {
    private final SessionCodec codec;
    private final SessionRegistry registry;
    private final TimeSource time;
    private final Event<Regenerated> regenerations;

    Sessions(SessionCodec codec, SessionRegistry registry, TimeSource time, Event<Regenerated> regenerations) {
        this.regenerations = regenerations;
        this.codec = codec;
        this.registry = registry;
        this.time = time;
    }

    /** Fails if the store cannot record the session; then no cookie is set. */
    public Future<Session> start(
            SessionUser user, boolean remember, HttpServerRequest request, ResponseCookies cookies) {
        Session session = codec.create(
                user, ClientTraits.userAgent(request), ClientTraits.address(request), remember, time.now());
        return CallerContext.resume(registry.add(session.info())).map(added -> {
            setCookie(session, cookies, Integer.MAX_VALUE);
            return session;
        });
    }

    /** The session under a new id, or empty if it has ended. */
    public Future<Optional<Session>> regenerate(Session session, ResponseCookies cookies) {
        Session next = codec.withNewId(session);
        return CallerContext.resume(registry.move(session.info(), next.info())).map(moved -> {
            if (!moved) {
                return Optional.empty();
            }
            setCookie(next, cookies, Integer.MAX_VALUE);
            regenerations.fire(new Regenerated(session.id(), next.info()));
            return Optional.of(next);
        });
    }

    /** Whether the cookie should be set again, because a renewal is due or its key is an old one. */
    public boolean needsRefresh(Session session, long now) {
        return (codec.isDueForRenewal(session, now) || session.oldKey()) && !registry.isKnownDead(session.info());
    }

    /**
     * Sets the cookie again, and says whether it did. A cookie that does not fit waits for another response, unless the
     * session would soon end under an active user.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and the next renewal tries again.
    public boolean refresh(Session session, long now, ResponseCookies cookies, int roomBytes) {
        boolean due = codec.isDueForRenewal(session, now);
        Session next = due ? codec.renewed(session, now) : session;
        if (!setCookie(next, cookies, codec.isInLastPart(session, now, 8) ? Integer.MAX_VALUE : roomBytes)) {
            return false;
        }
        if (due) {
            registry.renew(next.info());
        }
        return true;
    }

    /** Whether this node knows, without asking, that the session was ended or has reached its absolute timeout. */
    public boolean isKnownOver(Session session) {
        return time.now() >= session.endsAt() || registry.isKnownDead(session.info());
    }

    /**
     * Asks after a session that has open connections. A store cannot tell an idle session from a revoked one, so this
     * keeps it in the store. Its cookie still idles out.
     *
     * @return the session as the store now has it, or empty if it has been ended
     */
    public Future<Optional<Session>> recheck(Session session) {
        long now = time.now();
        CompletableFuture<Session> kept = CompletableFuture.completedFuture(session);
        if (codec.isInLastPart(session, now, 2)) {
            Session next = codec.renewed(session, now);
            kept = registry.renew(next.info()).thenApply(done -> next);
        }
        return CallerContext.resume(kept)
                .compose(current -> CallerContext.resume(registry.isAlive(current.info(), time.now()))
                        .map(alive -> alive ? Optional.of(current) : Optional.empty()));
    }

    /**
     * Ends every session that the request carried. It fails if the store cannot record that in time.
     *
     * @param recordedLate is given each session that may have been live, once the store has it after such a failure
     */
    public Future<Void> end(AuthState state, Consumer<Session> recordedLate) {
        Map<Session, CompletableFuture<Void>> recorded = new HashMap<>();
        state.presented().forEach(session -> recorded.put(session, new CompletableFuture<>()));
        CompletableFuture<Void> all = CompletableFuture.allOf(recorded.entrySet().stream()
                .map(entry ->
                        registry.signOut(entry.getKey().info(), entry.getKey().endsAt(), entry.getValue()))
                .toArray(CompletableFuture<?>[]::new));
        // The look-up has used some of the request's time. The removal goes on past the answer.
        return CallerContext.resume(registry.withinDeadline(all, state.waitedMillis()))
                .onFailure(outage -> recorded.forEach((session, later) -> {
                    if (state.status() == AuthState.Status.STORE_DOWN || session.equals(state.liveSession())) {
                        Future.fromCompletionStage(later).onSuccess(done -> recordedLate.accept(session));
                    }
                }));
    }

    private boolean setCookie(Session session, ResponseCookies cookies, int roomBytes) {
        CookieStyle style = cookies.style();
        String name = style.name(Purpose.SESSION);
        String value = codec.seal(session);
        String header = style.setForSession(name, value, session.expiresAt() - time.now(), session.remembered());
        boolean fits = ResponseCookies.responseBytes(header) <= roomBytes;
        if (fits) {
            cookies.set(name, value, header);
        }
        return fits;
    }
}
