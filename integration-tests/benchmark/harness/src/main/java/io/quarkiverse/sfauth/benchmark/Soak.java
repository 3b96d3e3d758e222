package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Answer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Signs many different users in and out of the memory app on a small heap, and then checks its health. */
final class Soak {
    private static final int SAMPLE_EACH = 100;

    private final int users = Options.number("soak-users");
    private final long limitNanos =
            Duration.ofMinutes(Options.number("soak-limit-minutes")).toNanos();
    private final long start = System.nanoTime();
    private final Map<Integer, String> copiedCookies = new ConcurrentHashMap<>();
    private final Server server;

    private Soak(Server server) {
        this.server = server;
    }

    static void run() throws IOException {
        try (Server server = Server.start("soak", "memory", List.of("-Xmx256m"))) {
            if (!new Soak(server).survives()) {
                throw new AssertionError("The app is not healthy. Its log is in target/process-logs");
            }
        }
    }

    private boolean survives() throws IOException {
        int stayer = users;
        int newcomer = users + 1;
        String stayersCookies;
        try (Browser browser = new Browser(server.port())) {
            stayersCookies = SignIn.sfAuth(browser, stayer);
        }
        double heapBefore = server.heapMegabytesAfterFullGc();

        Browser.forEachUser(server.port(), users, this::signInAndOut);

        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf("%n%d sign-ins and sign-outs in %.0f s, %.0f a second%n", users, seconds, users / seconds);
        System.out.printf(
                "Heap used after a full GC: %.1f MB (%.1f MB before the soak)%n",
                server.heapMegabytesAfterFullGc(), heapBefore);
        try (Browser browser = new Browser(server.port())) {
            int dead = 0;
            for (String cookies : copiedCookies.values()) {
                dead += browser.isRefused(cookies) ? 1 : 0;
            }
            return !List.of(
                            check(
                                    "The user who signed in before the soak is still signed in",
                                    browser.isSignedIn(stayersCookies, stayer)),
                            check(
                                    "Copies of the earliest, middle and latest cookies are dead (" + dead + " of "
                                            + copiedCookies.size() + ")",
                                    dead == copiedCookies.size()),
                            check(
                                    "A new sign-in works",
                                    browser.isSignedIn(SignIn.sfAuth(browser, newcomer), newcomer)),
                            check(
                                    "The log has no OutOfMemoryError",
                                    !server.log().contains("OutOfMemoryError")))
                    .contains(false);
        }
    }

    private void signInAndOut(Browser browser, int user) throws IOException {
        long elapsed = System.nanoTime() - start;
        if (elapsed > limitNanos) {
            throw new AssertionError("Reached benchmark.soak-limit-minutes after " + user + " users");
        }
        if (user > 0 && user % Math.max(1, users / 20) == 0) {
            System.out.printf("%d users after %.0f s%n", user, elapsed / 1e9);
        }
        String cookies = SignIn.sfAuth(browser, user);
        if (user < SAMPLE_EACH
                || (user >= users / 2 && user < users / 2 + SAMPLE_EACH)
                || user >= users - SAMPLE_EACH) {
            // A dead copy proves nothing unless it once worked.
            if (!browser.isSignedIn(cookies, user)) {
                throw new AssertionError("The new session of user " + user + " does not work");
            }
            copiedCookies.put(user, cookies);
        }
        Answer answer = browser.post("/auth/logout", cookies, "");
        if (answer.status() != 303) {
            throw new AssertionError("Could not sign out: " + answer);
        }
    }

    private static boolean check(String promise, boolean kept) {
        System.out.println(promise + ": " + (kept ? "yes" : "NO"));
        return kept;
    }
}
