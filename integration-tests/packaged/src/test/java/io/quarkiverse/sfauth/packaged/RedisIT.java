package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class RedisIT extends SharedStoreContract {
    RedisIT() {
        super(Build.REDIS, new RedisServer());
    }

    @Test
    @EnabledIfSystemProperty(named = "failovers", matches = "true", disabledReason = "Slow, so it needs -Dfailovers")
    void ofTwoThousandStreamsExactlyTheRevokedHalfEndsAndAllLeaveNothingBehind() {
        // The first crowd also grows the pools and tables that later ones reuse.
        crowd(200);
        long before = heap();
        crowd(2000);
        Waits.until("the heap is back to its size", () -> heap() < before + 2_000_000);
        System.out.printf("Heap: %,d bytes before 2,000 streams, and %,d after%n", before, heap());
    }

    @Test
    void anAppThatWasBuiltForRedisCanRunOnTheMemoryStore() {
        try (App alone = start("-Dquarkus.sf-auth.store.type=memory", "-Dquarkus.sf-auth.session.remember-for=")) {
            Client client = alone.client().signIn("42");
            assertThat(client.get("/who").body()
                            + client.at(app.port()).get("/who").body())
                    .isEqualTo("42nobody");
            assertThat(alone.process().output()).contains("store memory");
        }
    }

    @Test
    void oneUserWhoReadsAMegabyteOnManyConnectionsOfASmallHeapCostsOthersNothing() {
        try (App small = start("-Xmx64m")) {
            Client greedy = small.client().signIn(user);
            Client other = small.client().signIn(user + "-other");
            assertThat(greedy.send("POST", "/vault/cart", "x".repeat(1_000_000)).status())
                    .isEqualTo(204);
            other.send("POST", "/vault/cart", "hat");
            int connections = 128;
            CountDownLatch reading = new CountDownLatch(connections);
            Set<Integer> statuses = ConcurrentHashMap.newKeySet();

            Waits.together(connections + 1, number -> {
                if (number == connections) {
                    do {
                        assertThat(other.get("/vault/cart").body()).isEqualTo("hat");
                    } while (reading.getCount() > 0);
                    return;
                }
                try {
                    statuses.add(greedy.get("/vault/cart").status());
                } finally {
                    reading.countDown();
                }
            });

            assertThat(statuses).contains(200).isSubsetOf(200, 503);
            assertThat(small.process().output()).doesNotContain("OutOfMemoryError", "The session store is unavailable");
        }
    }

    private long heap() {
        return Long.parseLong(app.client().get("/heap").body());
    }

    private void crowd(int size) {
        Client[] clients = new Client[size];
        Waits.together(
                4,
                lane -> IntStream.range(0, size)
                        .filter(i -> i % 4 == lane)
                        .forEach(i ->
                                clients[i] = second.client().signIn(i < size / 2 ? "leaver" + i % 10 : "stayer" + i)));
        List<Held> streams = Stream.of(clients)
                .map(client -> Held.stream(client.at(app.port()), "/private/events"))
                .toList();
        long open = heap();
        Stream.of(clients).limit(10).forEach(client -> client.post("/private/revoke-all"));
        long revoked = System.nanoTime();
        streams.subList(0, size / 2).forEach(Held::awaitEnd);
        System.out.printf(
                "Half of %,d streams ended %,d ms after the revocation; heap while open: %,d%n",
                size, (System.nanoTime() - revoked) / 1_000_000, open);
        assertThat(streams.subList(size / 2, size)).noneMatch(Held::hasEnded);
        streams.forEach(Held::close);
    }
}
