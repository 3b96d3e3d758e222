package io.quarkiverse.sfauth.runtime.feature.roles;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Caches the answers of the app's role resolver, and lets a user have one call at a time.  */
final class ResolvedRoles {
    static final int MAX_USERS = 50_000;

    private record Known(long askedAt, CompletableFuture<GateResult> answer) {}

    /** One call to the resolver. It is under way until its thread returns, which may be long after its deadline. */
    private static final class Call {
        final SessionUser user;
        final long askedAt;
        final CompletableFuture<GateResult> answer;

        /** The app's data may have changed since the call began. */
        boolean outdated;

        @Nullable
        Call next;

        Call(SessionUser user, long askedAt, CompletableFuture<GateResult> answer) {
            this.user = user;
            this.askedAt = askedAt;
            this.answer = answer;
        }
    }

    private final Map<String, Known> known = Caffeine.newBuilder()
            .maximumSize(MAX_USERS)
            .executor(Runnable::run)
            .<String, Known>build()
            .asMap();
    private final Cache<Long, Boolean> seenMarks =
            Caffeine.newBuilder().maximumSize(MAX_USERS).executor(Runnable::run).build();
    private final Map<String, Call> underWay = new HashMap<>();
    private final ResolverThreads threads;
    private final long ttlMillis;

    ResolvedRoles(ResolverThreads threads, Duration ttl) {
        this.threads = threads;
        this.ttlMillis = ttl.toMillis();
    }

    CompletableFuture<GateResult> of(SessionUser user, long now) {
        CompletableFuture<GateResult> cached = cached(user, now);
        return cached != null ? cached : ask(user, now);
    }

    synchronized void forget(String userId) {
        known.remove(userId);
        Call call = underWay.get(userId);
        if (call != null) {
            call.outdated = true;
        }
    }

    /** A sign-in on another node counts as a refresh. Only once, since that node's clock may be ahead. */
    void noteSignIn(Session session) {
        Known entry = known.get(session.userId());
        if (entry != null && entry.askedAt() < session.life().createdAt()) {
            noteMark(
                    session.userId(),
                    session.life().createdAt() * 31 + session.id().hashCode());
        }
    }

    void noteMark(String userId, long mark) {
        if (seenMarks.getIfPresent(mark) == null) {
            forget(userId);
            seenMarks.put(mark, true);
        }
    }

    void close() {
        threads.stop();
    }

    private @Nullable CompletableFuture<GateResult> cached(SessionUser user, long now) {
        Known entry = known.get(user.userId());
        // A clock that is set back must not keep an answer for long.
        return entry != null && Math.abs(now - entry.askedAt()) < ttlMillis ? entry.answer() : null;
    }

    private synchronized CompletableFuture<GateResult> ask(SessionUser user, long now) {
        CompletableFuture<GateResult> cached = cached(user, now);
        if (cached != null) {
            return cached;
        }
        Call call = underWay.get(user.userId());
        if (call == null) {
            call = new Call(user, now, threads.newAnswer());
            start(call);
            return call.answer;
        }
        if (!call.outdated && !call.answer.isDone()) {
            return call.answer;
        }
        if (call.next == null || call.next.answer.isDone()) {
            call.next = new Call(user, now, threads.newAnswer());
        }
        return call.next.answer;
    }

    private void start(Call call) {
        underWay.put(call.user.userId(), call);
        threads.run(call.user, call.answer, gateResult -> ended(call, gateResult));
    }

    private void ended(Call call, GateResult gateResult) {
        synchronized (this) {
            underWay.remove(call.user.userId());
            // A call that was interrupted may have given up with half an answer.
            if (!call.outdated && !call.answer.isDone() && !(gateResult instanceof GateResult.Unknown)) {

                known.put(call.user.userId(), new Known(call.askedAt, CompletableFuture.completedFuture(gateResult)));
            }
            if (call.next != null && !call.next.answer.isDone()) {
                start(call.next);
            }
        }
        call.answer.complete(gateResult);
    }
}
