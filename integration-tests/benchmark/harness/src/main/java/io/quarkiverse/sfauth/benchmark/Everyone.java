package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** Times {@code all()} and {@code revokeEveryone()} on a small heap, while a user's requests keep going to the store. */
final class Everyone {
    private static final int TURNS = 5;
    private static final List<Integer> SIZES = List.of(10_000, 100_000);

    private record Run(double millis, int served, double slowestMillis) {}

    private final Server server;

    private Everyone(Server server) {
        this.server = server;
    }

    static void run() throws IOException {
        measure("redis", new RedisServer());
        measure("jdbc", new PostgresServer());
    }

    private static void measure(String module, StoreServer store) throws IOException {
        try (store) {
            store.start();
            List<String> options = new ArrayList<>(store.appOptions());
            options.addAll(List.of("-Xmx64m", "-XX:+ExitOnOutOfMemoryError", "-Dquarkus.sf-auth.store.cache-ttl=0"));
            try (Server server = Server.start(module, module, options)) {
                new Everyone(server).report(module);
            }
        }
    }

    private void report(String module) throws IOException {
        Map<String, List<Run>> runs = new TreeMap<>();
        // Turn 0 warms up.
        for (int turn = 0; turn <= TURNS; turn++) {
            for (int size : SIZES) {
                List<Run> pair = turn(size);
                if (turn > 0) {
                    runs.computeIfAbsent("all()            " + size, name -> new ArrayList<>())
                            .add(pair.get(0));
                    runs.computeIfAbsent("revokeEveryone() " + size, name -> new ArrayList<>())
                            .add(pair.get(1));
                }
            }
        }
        runs.forEach((name, all) -> System.out.printf(
                "%-5s %-23s median %6.0f ms; beside it %6d requests, the slowest %4.0f ms%n",
                module,
                name,
                Figures.median(all.stream().mapToDouble(Run::millis)),
                all.stream().mapToInt(Run::served).sum(),
                all.stream().mapToDouble(Run::slowestMillis).max().orElseThrow()));
    }

    private List<Run> turn(int size) throws IOException {
        Client admin = new Client(server.port(), "User-Agent: " + Users.AGENT);
        expect("204", admin.post("/everyone/fill?users=" + (size - 1)).outcome());
        try (Browser browser = new Browser(server.port())) {
            String cookies = SignIn.sfAuth(browser, 0);
            Run all = time(
                    browser,
                    cookies,
                    Set.of(200),
                    () -> expect("" + size, admin.get("/everyone").body()));
            Run revoke = time(
                    browser,
                    cookies,
                    Set.of(200, 302),
                    () -> expect("204", admin.post("/everyone/revoke").outcome()));
            expect("0 true", admin.get("/everyone").body() + " " + browser.isRefused(cookies));
            return List.of(all, revoke);
        }
    }

    private static Run time(Browser browser, String cookies, Set<Integer> statuses, Runnable work) throws IOException {
        long start = System.nanoTime();
        CompletableFuture<Long> nanos = CompletableFuture.runAsync(work).thenApply(done -> System.nanoTime() - start);
        int served = 0;
        long slowest = 0;
        while (!nanos.isDone()) {
            long sent = System.nanoTime();
            Answer answer = browser.get(Browser.ENDPOINT, cookies);
            slowest = Math.max(slowest, System.nanoTime() - sent);
            served++;
            if (!statuses.contains(answer.status())) {
                throw new AssertionError("A user got " + answer);
            }
            Waits.pause(Duration.ofMillis(1));
        }
        return new Run(nanos.join() / 1e6, served, slowest / 1e6);
    }

    private static void expect(String expected, String actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("Expected " + expected + ", but got " + actual);
        }
    }
}
