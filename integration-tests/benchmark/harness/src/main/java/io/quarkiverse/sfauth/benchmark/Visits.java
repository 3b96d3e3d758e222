package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** A crowd at a real one's pace: each session comes once in 30 seconds, long after the near cache has forgotten it. */
final class Visits {
    private static final int SESSIONS = 120_000;
    private static final Duration GAP = Duration.ofSeconds(30);

    private Visits() {}

    static void run() throws IOException {
        try (Setups setups = new Setups()) {
            measure("redis", setups.stopLater(new RedisServer()));
        }
        try (Setups setups = new Setups()) {
            measure("jdbc", setups.stopLater(new PostgresServer()));
        }
    }

    private static void measure(String module, StoreServer store) throws IOException {
        store.start();
        try (Server server = Server.start(module, module, store.appOptions())) {
            String[] cookies = new String[SESSIONS];
            Browser.forEachUser(
                    server.port(), SESSIONS, (browser, user) -> cookies[user] = SignIn.sfAuth(browser, user));
            // The first two warm up.
            for (int round = 1; round <= 3; round++) {
                System.out.printf("%-5s round %d: %s%n", module, round, round(server, store, cookies));
            }
        }
    }

    private static String round(Server server, StoreServer store, String[] cookies) {
        long lookUpsBefore = lookUps(server);
        Duration appBefore = server.cpuTime();
        Duration storeBefore = store.cpuTime();
        double[] millis = new double[SESSIONS];
        long start = System.nanoTime();
        Browser.forEachUser(server.port(), SESSIONS, (browser, user) -> {
            long due = start + GAP.toNanos() * user / SESSIONS;
            LockSupport.parkNanos(due - System.nanoTime());
            if (!browser.isSignedIn(cookies[user], user)) {
                throw new AssertionError("User " + user + " is not signed in");
            }
            // From when it was due, so that a queue counts.
            millis[user] = (System.nanoTime() - due) / 1e6;
        });
        double seconds = (System.nanoTime() - start) / 1e9;
        long lookUps = lookUps(server) - lookUpsBefore;
        Arrays.sort(millis);
        return "%.0f requests and %.0f look-ups a second; for each, %.0f us of the app's CPU and %.0f of the store's; median %.2f ms, p99 %.2f"
                .formatted(
                        SESSIONS / seconds,
                        lookUps / seconds,
                        server.cpuTime().minus(appBefore).toNanos() / 1e3 / SESSIONS,
                        store.cpuTime().minus(storeBefore).toNanos() / 1e3 / SESSIONS,
                        millis[SESSIONS / 2],
                        millis[SESSIONS * 99 / 100]);
    }

    private static long lookUps(Server server) {
        return Long.parseLong(server.app().client().get("/look-ups").body());
    }
}
