package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One node that asks the store on every request, and users of it who are spread over any cluster's shards. */
final class Site implements AutoCloseable {
    /** Generous, so that a busy build machine is not taken for an outage. */
    static final Duration TIMEOUT = Duration.ofSeconds(4);

    private static final Duration SOON = Duration.ofSeconds(15);

    final App app;
    final List<Client> users;
    private final List<Client> copies = new CopyOnWriteArrayList<>();
    private final AtomicInteger newcomers = new AtomicInteger();

    Site(Path jar, List<String> options) {
        app = App.start(
                jar,
                Stream.concat(
                                options.stream(),
                                Stream.of(
                                        "-XX:TieredStopAtLevel=1",
                                        "-Dquarkus.sf-auth.store.cache-ttl=0",
                                        "-Dquarkus.sf-auth.store.timeout=" + TIMEOUT))
                        .toArray(String[]::new));
        try {
            users = IntStream.range(0, 12)
                    .mapToObj(number -> app.client().signIn("u" + number))
                    .toList();
        } catch (AssertionError e) {
            app.close();
            throw e;
        }
    }

    Client newcomer() {
        return app.client().signIn("new" + newcomers.incrementAndGet());
    }

    /** Signs out, and keeps a copy of the cookie for {@link #assertWell}. */
    void signOut(Client client) {
        Client copy = client.copy();
        assertThat(client.post("/auth/logout").outcome()).isEqualTo("303");
        copies.add(copy);
    }

    /** Every session is alive, and every sign-out holds. */
    void assertWell() {
        signOut(newcomer());
        assertThat(outcomes()).containsOnly("200");
        assertThat(copies).map(copy -> copy.copy().get("/private/who").status()).containsOnly(302);
    }

    void assertWellSoon() {
        long start = System.nanoTime();
        Waits.until("all are served", () -> outcomes().equals(Set.of("200")));
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(SOON);
        assertWell();
    }

    /** What users are answered while the fault runs and they browse. */
    Set<String> browsingDuring(Runnable fault) {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        repeatDuring(fault, () -> seen.addAll(outcomes()));
        return seen;
    }

    /** Users browse, sign in and sign out all through the fault, and none of it fails. */
    void assertNobodyNotices(Runnable fault) {
        repeatDuring(fault, () -> {
            assertThat(outcomes()).containsOnly("200");
            signOut(newcomer());
        });
        assertWell();
    }

    /** The same for faults that stay, each watched for two seconds. */
    void assertNobodyNoticesLasting(Runnable... faults) {
        for (Runnable fault : faults) {
            assertNobodyNotices(() -> {
                fault.run();
                Waits.pause(Duration.ofSeconds(2));
            });
        }
    }

    /** A build without health checks is taken to be well. */
    String wellBeing() {
        Answer answer = app.client().get("/q/health/well");
        return answer.status() == 404 ? "UP" : answer.json().path("status").asText();
    }

    List<String> outageLog() {
        return app.process()
                .output()
                .lines()
                .filter(line -> line.contains("The session store is "))
                .toList();
    }

    @Override
    public void close() {
        app.close();
    }

    private Set<String> outcomes() {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        Waits.together(
                users.size(),
                number -> seen.add(users.get(number).get("/private/who").outcome()));
        return seen;
    }

    private static void repeatDuring(Runnable fault, Runnable round) {
        CompletableFuture<Void> running = CompletableFuture.runAsync(fault, task -> new Thread(task).start());
        try {
            do {
                round.run();
                Waits.pause(Duration.ofMillis(100));
            } while (!running.isDone());
        } finally {
            running.join();
        }
        round.run();
    }
}
