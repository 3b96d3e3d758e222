package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** Starts, renews and ends sessions, in the store and in the cookie. Results arrive on the caller's Vert.x context. */
@Singleton
public final class Sessions {
    /** Past this, another node may have ended the session or given it a new cookie since the request was read. */
    private static final long SLOW_MILLIS = 1000;

    private final SessionCodec codec;
    private final SessionRegistry registry;
    private final TimeSource time;
    private final Event<Regenerated> regenerations;
    private final Vertx vertx;
    private final Timeouts timeouts;
    private final Duration grace;

    Sessions(
            SessionCodec codec,
            SessionRegistry registry,
            TimeSource time,
            Event<Regenerated> regenerations,
            Vertx vertx,
            Settings settings) {
        this.timeouts = new Timeouts(settings.session());
        this.grace = settings.session().regenerateGrace();
        this.vertx = vertx;
        this.regenerations = regenerations;
        this.codec = codec;
        this.registry = registry;
        this.time = time;
    }

    /** Fails if the store cannot record the session, or if {@code confirm} fails after that. Then no cookie is set. */
    public Future<Session> start(
            SessionUser user,
            boolean remember,
            HttpServerRequest request,
            ResponseCookies cookies,
            Function<Session, Future<Void>> confirm) {
        Session session = codec.create(
                user, ClientTraits.userAgent(request), ClientTraits.address(request), remember, time.now());
        long start = System.nanoTime();
        return CallerContext.resume(registry.add(session.info()))
                .compose(added -> confirm.apply(session)
                        .recover(failure -> CallerContext.resume(registry.withinDeadlineFrom(
                                        start, registry.remove(user.userId(), session.id())))
                                .transform(removed -> Future.failedFuture(failure))))
                .map(added -> {
                    setCookie(session, cookies, Integer.MAX_VALUE);
                    return session;
                });
    }

    /**
     * Gives the session a new cookie, and says false if it has ended. Two requests with one cookie get the same
     * generation, so it does not matter which response the browser keeps.
     *
     * @param issued is given the session once its new cookie is set, which may be before a failure
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and tries again.
    public Future<Boolean> regenerate(Session session, ResponseCookies cookies, Consumer<Session> issued) {
        long now = time.now();
        // The request may be old, and its cookie replaces those that other tabs have renewed since.
        boolean renews = timeouts.isDueForRenewal(session, now);
        Session fresh = renews ? timeouts.renewed(session, now) : session;
        Consumer<Session> issue = next -> {
            setCookie(next, cookies, Integer.MAX_VALUE);
            issued.accept(next);
            if (renews) {
                registry.renew(next.info());
            }
        };
        return (registry.keepsStateOf(session.info()) ? raise(fresh, issue) : move(fresh)).map(next -> {
            next.ifPresent(issue.andThen(made -> regenerations.fire(new Regenerated(session.id(), made.info()))));
            return next.isPresent();
        });
    }

    private Future<Optional<Session>> raise(Session session, Consumer<Session> issue) {
        Session next = session.nextGeneration();
        long now = time.now();
        // Replaced since the request was read, perhaps longer ago than the grace. Only the store could tell.
        boolean doubtful = !session.isSuperseded() && isOutdated(session);
        return CallerContext.resume(registry.raise(session.info(), next.generation(), Instant.ofEpochMilli(now)))
                // The request may have been let in by an old answer.
                .map(state -> state.filter(stored -> Generations.counts(session.with(stored), grace, now))
                        // Tying has just replaced the cookie, which is all that was asked for.
                        .map(stored -> (Generations.isOnlyTied(session.generation(), stored.generation())
                                        ? session
                                        : next)
                                .with(stored)))
                .andThen(result -> {
                    // The write may have been made, and will be repeated. The new cookie works either way.
                    if (result.cause() instanceof StoreUnavailableException
                            && !doubtful
                            && Generations.counts(session, grace, now)
                            && !wasOnlyTied(session)) {
                        issue.accept(next);
                    }
                });
    }

    private Future<Optional<Session>> move(Session session) {
        Session next = codec.withNewId(session);
        return CallerContext.resume(registry.move(session.info(), next.info()))
                .map(moved -> moved ? Optional.of(next) : Optional.empty());
    }

    /** Whether the store can record that the session is tied to a key. */
    public boolean canTie(Session session) {
        return !Generations.isTied(session.generation())
                && !session.isSuperseded()
                && registry.keepsStateOf(session.info());
    }

    /**
     * Ties the session to a key, for good. Empty if it has ended, has a newer cookie, or another key has won.
     *
     * @param issued is given the session once its new cookie is set, which may be before a failure
     */
    public Future<Optional<Session>> tie(
            Session session, String keyHash, ResponseCookies cookies, Consumer<Session> issued) {
        Session next = session.tiedTo(keyHash);
        Consumer<Session> issue = tied -> {
            setCookie(tied, cookies, Integer.MAX_VALUE);
            issued.accept(tied);
        };
        return CallerContext.resume(registry.lookUp(session.info()))
                .compose(before ->
                        !canTie(session) || before.isEmpty() || before.get().generation() > session.generation()
                                ? Future.succeededFuture(Optional.empty())
                                : CallerContext.resume(registry.raise(
                                                session.info(), next.generation(), Instant.ofEpochMilli(time.now())))
                                        .map(after -> after.filter(stored -> stored.generation() == next.generation())
                                                .map(next::with))
                                        .andThen(result -> {
                                            if (result.succeeded()) {
                                                result.result().ifPresent(issue);
                                            } else if (result.cause() instanceof StoreUnavailableException) {
                                                // As for a new generation: the write will be repeated, and must not
                                                // sign the user out.
                                                issue.accept(next);
                                            }
                                        }));
    }

    /** Whether all that has happened to the session since this cookie is that it was tied to a key. */
    public boolean wasOnlyTied(Session session) {
        return Generations.isOnlyTied(
                session.generation(),
                Math.max(
                        registry.newestKnown(session.info()),
                        session.stored() == null ? 0 : session.stored().generation()));
    }

    /** Renews it now. Empty if it has ended, and it fails unless the store has the renewal. */
    public Future<Optional<Session>> renew(Session session, ResponseCookies cookies) {
        Session next = timeouts.renewed(session, time.now());
        setCookie(next, cookies, Integer.MAX_VALUE);
        return CallerContext.resume(registry.renew(next.info()).thenCompose(done -> registry.ask(next.info())))
                .map(alive -> Optional.of(next).filter(renewed -> alive));
    }

    /** The provider has vouched for its user again, so both timeouts begin anew. */
    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and tries again.
    public Session reauthenticate(Session session, ResponseCookies cookies) {
        Session next = timeouts.reauthenticated(session, time.now());
        setCookie(next, cookies, Integer.MAX_VALUE);
        registry.renew(next.info());
        return next;
    }

    /** Whether that cookie of it would be over already. */
    public boolean hasIdledOut(Session session) {
        return time.now() >= session.life().expiresAt();
    }

    /** Whether this node knows that the session has ended, or has a newer cookie than this one. */
    public boolean isOutdated(Session session) {
        return session.isSuperseded() || registry.newestKnown(session.info()) > session.generation();
    }

    /**
     * Whether a response should set the cookie again, because a renewal is due or its key is an old one. A slow one
     * leaves that to the next while there is time, since it could put an old cookie over a new one.
     *
     * @param readAt when the request came
     */
    public boolean needsRefresh(Session session, long readAt) {
        if (!timeouts.isDueForRenewal(session, readAt) && !session.oldKey()) {
            return false;
        }
        long now = time.now();
        return now < session.life().expiresAt()
                && (registry.isLocal() || now - readAt <= SLOW_MILLIS || timeouts.isInLastPart(session, readAt, 2));
    }

    /** For a renewal that cannot wait: keeps this node's knowledge fresh for as long as the response takes. */
    @SuppressWarnings("FutureReturnValueIgnored") // The near cache keeps the answer.
    public void watchIfUrgent(Session session, long now, HttpServerResponse response) {
        if (!registry.isLocal() && timeouts.isInLastPart(session, now, 2)) {
            vertx.setPeriodic(SLOW_MILLIS / 2, timer -> {
                if (response.headWritten()
                        || response.closed()
                        || time.now() >= session.life().expiresAt()) {
                    vertx.cancelTimer(timer);
                } else {
                    registry.find(session.info(), time.now());
                }
            });
        }
    }

    /**
     * Sets the cookie again, and says whether it did. A cookie that does not fit waits for another response, unless the
     * session would soon end under an active user.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and tries again.
    public boolean refresh(Session session, ResponseCookies cookies, int roomBytes) {
        long now = time.now();
        boolean due = timeouts.isDueForRenewal(session, now);
        Session next = due ? timeouts.renewed(session, now) : session;
        if (!setCookie(next, cookies, timeouts.isInLastPart(session, now, 8) ? Integer.MAX_VALUE : roomBytes)) {
            return false;
        }
        if (due) {
            registry.renew(next.info());
        }
        return true;
    }

    /** Whether this node knows, without asking, that the session was ended or has reached its absolute timeout. */
    public boolean isKnownOver(Session session) {
        return time.now() >= session.life().endsAt() || registry.isKnownDead(session.info());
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
        if (timeouts.isInLastPart(session, now, 2)) {
            Session next = timeouts.renewed(session, now);
            kept = registry.renew(next.info()).thenApply(done -> next);
        }
        return CallerContext.resume(kept)
                .compose(current -> CallerContext.resume(registry.find(current.info(), time.now()))
                        .map(state -> state.map(current::with)
                                .filter(found -> Generations.counts(found, grace, time.now()))));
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
                .map(entry -> registry.signOut(
                        entry.getKey().info(), entry.getKey().life().endsAt(), entry.getValue()))
                .toArray(CompletableFuture<?>[]::new));
        // The look-up has used some of the request's time. The removal goes on past the answer.
        return CallerContext.resume(registry.withinDeadline(all, state.waitedMillis()))
                .onFailure(outage -> recorded.forEach((session, later) -> {
                    if (state.status() == AuthState.Status.STORE_DOWN || session.stored() != null) {
                        Future.fromCompletionStage(later).onSuccess(done -> recordedLate.accept(session));
                    }
                }));
    }

    private boolean setCookie(Session session, ResponseCookies cookies, int roomBytes) {
        CookieStyle style = cookies.style();
        String name = style.name(Purpose.SESSION);
        String value = codec.seal(session);
        String header = style.setForSession(
                name,
                value,
                session.life().expiresAt() - time.now(),
                session.life().remembered());
        boolean fits = ResponseCookies.responseBytes(header) <= roomBytes;
        if (fits) {
            cookies.set(name, value, header);
        }
        return fits;
    }
}
