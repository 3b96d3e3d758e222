package io.quarkiverse.sfauth.packaged.faultrun;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.Pair;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisSentinels;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.Relay;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Five minutes of faults for each store, under two nodes with default settings. The seed is {@code -Dfaults}. */
@EnabledIfSystemProperty(named = "faults", matches = "\\d+", disabledReason = "Needs -Dfaults=<seed>")
class FaultRunIT {
    private static final long RUN_MILLIS = 300_000;
    private static final int CLIENTS = 50;
    private static final long CACHE_TTL_MILLIS = 1000;
    private static final long GRACE_MILLIS = 10_000;
    private static final long TIMEOUT_MILLIS = 2000;

    private record Fault(String name, Runnable play) {}

    private record Span(String name, long start, long end) {}

    private final Random random = new Random(Long.getLong("faults"));

    @Test
    void onSentinel() throws IOException {
        // No fault lasts long enough for an unplanned failover.
        try (RedisSentinels redis = new RedisSentinels(Duration.ofSeconds(30))) {
            run(
                    "sentinel",
                    Build.REDIS,
                    redis.appOptions(),
                    redis::primary,
                    redis.relays,
                    () -> {
                        redis.settle();
                        RedisServer old = redis.primary();
                        redis.failOver();
                        Waits.until(
                                "the primary has moved", () -> !redis.primary().equals(old));
                    },
                    redis::settle);
        }
    }

    @Test
    void onPostgres() throws IOException {
        try (Pair<PostgresServer> pair = Pair.postgres()) {
            run(
                    "postgres",
                    Build.JDBC,
                    pair.appOptions(),
                    pair::primary,
                    List.of(pair.name),
                    () -> {
                        pair.switchOver();
                        pair.moveName();
                    },
                    () -> {});
        }
    }

    private void run(
            String name,
            Build build,
            List<String> options,
            Supplier<StoreServer> primary,
            List<Relay> network,
            Runnable failOver,
            Runnable settle)
            throws IOException {
        List<Fault> faults = List.of(
                new Fault("cut", () -> awhile(() -> network.forEach(Relay::cut), () -> network.forEach(Relay::mend))),
                new Fault("freeze", () -> awhile(primary.get()::freeze, primary.get()::thaw)),
                new Fault("restart", () -> awhile(primary.get()::kill, primary.get()::start)),
                new Fault("failover", failOver));
        try (App one = App.start(build.artifact(), options.toArray(String[]::new));
                App two = App.start(build.artifact(), options.toArray(String[]::new))) {
            Stream.of(one, two).forEach(node -> node.client().signIn("first").post("/auth/logout"));
            Crowd crowd = new Crowd(List.of(one, two));
            long[] seeds = random.longs(CLIENTS).toArray();
            CompletableFuture<Void> clients = CompletableFuture.runAsync(
                    () -> Waits.together(CLIENTS, number -> crowd.live(new Random(seeds[number]))),
                    task -> new Thread(task).start());
            List<Span> spans;
            try {
                spans = play(faults, crowd, settle);
            } finally {
                crowd.stop();
                clients.join();
            }
            judge(name, new Checker(crowd.history(), CACHE_TTL_MILLIS, GRACE_MILLIS, TIMEOUT_MILLIS), spans);
        }
    }

    /** Each round has every fault once, with calm between them. */
    private List<Span> play(List<Fault> faults, Crowd crowd, Runnable settle) {
        List<Span> spans = new ArrayList<>();
        List<Fault> round = new ArrayList<>();
        Waits.pause(Duration.ofSeconds(10));
        while (crowd.now() < RUN_MILLIS) {
            if (round.isEmpty()) {
                round.addAll(faults);
                Collections.shuffle(round, random);
            }
            Fault fault = round.remove(0);
            long start = crowd.now();
            fault.play().run();
            spans.add(new Span(fault.name(), start, crowd.now()));
            Waits.pause(Duration.ofMillis(10_000 + random.nextInt(4000)));
            settle.run();
        }
        return spans;
    }

    private void awhile(Runnable begin, Runnable end) {
        begin.run();
        Waits.pause(Duration.ofMillis(1000 + random.nextInt(9000)));
        end.run();
    }

    private static void judge(String name, Checker checker, List<Span> spans) throws IOException {
        Files.write(
                Path.of("target", "fault-run-" + name + ".txt"),
                Stream.concat(spans.stream(), checker.history().stream())
                        .map(Object::toString)
                        .toList());
        List<Exchange> refused = checker.where(exchange -> exchange.status() == 503);
        Map<String, Long> recovery = new TreeMap<>();
        for (Exchange exchange : refused) {
            spans.stream()
                    .filter(span -> span.start() <= exchange.answered())
                    .reduce((earlier, later) -> later)
                    .ifPresent(
                            span -> recovery.merge(span.name(), Math.max(0, exchange.sent() - span.end()), Math::max));
        }
        System.out.printf(
                "%s: %d faults, %d requests, confirmed %s, %d answers of 503; revived %d, lost %d, late %d;"
                        + " slowest %d ms; last 503 after a fault's end, in ms: %s%n",
                name,
                spans.size(),
                checker.history().size(),
                checker.where(Exchange::succeeded).stream()
                        .collect(groupingBy(Exchange::step, TreeMap::new, counting())),
                refused.size(),
                checker.revived().size(),
                checker.lost().size(),
                checker.late().size(),
                checker.history().stream()
                        .mapToLong(exchange -> exchange.answered() - exchange.sent())
                        .max()
                        .orElseThrow(),
                recovery);
        assertThat(Map.of("revived", checker.revived(), "lost", checker.lost(), "late", checker.late()))
                .allSatisfy((kind, found) ->
                        assertThat(found.stream().limit(5)).as(kind).isEmpty());
        // A store that stayed down would give no wrong answer either.
        assertThat(recovery.values()).as("recovery").allMatch(millis -> millis < 8000);
    }
}
