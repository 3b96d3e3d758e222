package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import io.vertx.redis.client.Request;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;

/** Revocations that some replica may lack. They are sent again if a replica becomes the primary. */
final class Unreplicated {
    private static final int MAX_KEPT = 20_000;
    private static final long KEPT_MILLIS = 10 * 60_000;

    private record Revocation(Node sentTo, Request request, long at) {}

    private final Loop loop;
    private final Deque<Revocation> kept = new ArrayDeque<>();

    Unreplicated(Loop loop) {
        this.loop = loop;
    }

    void add(Node sentTo, Request request) {
        if (kept.size() == MAX_KEPT) {
            kept.removeFirst();
        }
        kept.addLast(new Revocation(sentTo, request, loop.now()));
    }

    boolean isEmpty() {
        while (!kept.isEmpty() && loop.now() - kept.getFirst().at() > KEPT_MILLIS) {
            kept.removeFirst();
        }
        return kept.isEmpty();
    }

    /** Every replica has all that was sent to that primary before that time. */
    void caughtUp(Node primary, long time) {
        kept.removeIf(revocation -> revocation.sentTo().equals(primary) && revocation.at() < time);
    }

    /** Sends those that went to another server. They stay kept until all have arrived. */
    Future<?> resend(Connection primary) {
        List<Revocation> owed = kept.stream()
                .filter(revocation -> !revocation.sentTo().equals(primary.node))
                .limit(5000)
                .toList();
        if (owed.isEmpty()) {
            return Future.succeededFuture();
        }
        return Future.all(owed.stream()
                        .map(revocation -> primary.sendToPrimary(revocation.request()))
                        .toList())
                .compose(all -> {
                    kept.removeAll(new HashSet<>(owed));
                    return resend(primary);
                });
    }
}
