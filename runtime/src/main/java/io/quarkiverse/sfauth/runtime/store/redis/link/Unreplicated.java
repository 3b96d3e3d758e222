package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import io.vertx.core.Future;
import io.vertx.redis.client.Request;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Revocations that some replica may lack. If a replica becomes the primary they are owed to it, until it has taken them.
 * They are sent again key by key, so that one that is refused holds up no other user.
 */
final class Unreplicated {
    private static final int MAX_KEPT = 20_000;
    private static final long KEPT_MILLIS = 10 * 60_000;
    private static final int KEYS_AT_ONCE = 100;
    private static final int OF_ONE_KEY_AT_ONCE = 50;

    private record Revocation(String key, Request request, long at) {}

    private final Loop loop;
    /** What the present primary has, oldest first, by a hash of the command so that a repeat takes no room. */
    private final Map<String, Revocation> kept = new LinkedHashMap<>();

    private final Map<String, Integer> keptPerKey = new HashMap<>();
    private final Map<String, Deque<Request>> owed = new LinkedHashMap<>();
    private final Map<String, Future<?>> resending = new HashMap<>();
    private @Nullable Node primary;
    private long nextRound;

    Unreplicated(Loop loop) {
        this.loop = loop;
    }

    void follow(Node named) {
        if (!named.equals(primary)) {
            primary = named;
            dropExpired();
            kept.values().forEach(revocation -> owe(revocation.key(), revocation.request()));
            kept.clear();
            keptPerKey.clear();
        }
    }

    void add(Node sentTo, String key, Request request) {
        if (!sentTo.equals(primary)) {
            owe(key, request);
            return;
        }
        String hash = Sha256.hexOf(request.toString());
        if (kept.remove(hash) == null) {
            keptPerKey.merge(key, 1, Integer::sum);
        }
        kept.put(hash, new Revocation(key, request, loop.now()));
        if (kept.size() > MAX_KEPT) {
            dropOneOfTheBusiestKey();
        }
    }

    boolean isEmpty() {
        dropExpired();
        return kept.isEmpty() && owed.isEmpty();
    }

    /** Every replica has all that was sent to that primary before that time. */
    void caughtUp(Node sentTo, long time) {
        if (sentTo.equals(primary)) {
            dropBefore(time);
        }
    }

    boolean owes(String key) {
        return owed.containsKey(key);
    }

    /** Succeeds once nothing is owed for that key. */
    Future<?> resend(String key, Connection to) {
        Deque<Request> requests = owed.get(key);
        if (requests == null) {
            return Future.succeededFuture();
        }
        if (!to.node.equals(primary)) {
            return Future.failedFuture(Faults.passing("Sentinel has moved the primary from " + to.node));
        }
        Future<?> round = resending.get(key);
        if (round == null || round.isComplete()) {
            List<Request> some = requests.stream().limit(OF_ONE_KEY_AT_ONCE).toList();
            round = Future.all(some.stream().map(to::sendToPrimary).toList()).andThen(ended -> {
                resending.remove(key);
                owed.remove(key);
                if (ended.succeeded()) {
                    some.forEach(requests::remove);
                }
                // At the end, so that keys which are refused keep no others from their turn.
                if (!requests.isEmpty()) {
                    owed.put(key, requests);
                }
                if (ended.succeeded()) {
                    // This primary may be replaced too, before a replica has them.
                    some.forEach(request -> add(to.node, key, request));
                }
            });
            if (!round.isComplete()) {
                resending.put(key, round);
            }
        }
        return round.compose(sent -> resend(key, to));
    }

    /** Goes on for as long as the primary takes any. */
    void resendAll(Connection to) {
        if (owed.isEmpty() || loop.now() < nextRound) {
            return;
        }
        nextRound = Long.MAX_VALUE;
        List<Future<?>> sent = owed.keySet().stream().limit(KEYS_AT_ONCE).toList().stream()
                .<Future<?>>map(key -> resend(key, to))
                .toList();
        Future.join(sent).onComplete(ended -> {
            nextRound = loop.now() + (sent.stream().anyMatch(Future::succeeded) ? 0 : Loop.LEASE_MILLIS);
            resendAll(to);
        });
    }

    private void owe(String key, Request request) {
        owed.computeIfAbsent(key, unused -> new ArrayDeque<>()).add(request);
    }

    private void dropExpired() {
        dropBefore(loop.now() - KEPT_MILLIS);
    }

    private void dropBefore(long time) {
        for (Iterator<Revocation> all = kept.values().iterator(); all.hasNext(); ) {
            Revocation oldest = all.next();
            if (oldest.at() >= time) {
                return;
            }
            all.remove();
            uncount(oldest.key());
        }
    }

    /** So that a flood from one user pushes out only that user's. */
    private void dropOneOfTheBusiestKey() {
        int most = Collections.max(keptPerKey.values());
        for (Iterator<Revocation> all = kept.values().iterator(); all.hasNext(); ) {
            String key = all.next().key();
            if (Objects.equals(keptPerKey.get(key), most)) {
                all.remove();
                uncount(key);
                return;
            }
        }
    }

    private void uncount(String key) {
        keptPerKey.computeIfPresent(key, (unused, count) -> count == 1 ? null : count - 1);
    }
}
