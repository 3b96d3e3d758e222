package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts and warms every case, then loads them in turns, so that a slow spell of the machine falls on all alike. */
final class Comparison {
    /**
     * A fixed heap, so that no app is measured while it grows, and large enough for the memory store's full capacity.
     */
    private static final List<String> JVM_OPTIONS = List.of("-Xms512m", "-Xmx512m", "-XX:+UseG1GC");

    private static final List<String> WITH_TOKENS = List.of(
            "-Dquarkus.sf-auth.tokens.paths=/*", "-Dquarkus.sf-auth.paseto.v4-public=" + new Service(4).publicKey());

    private final int warmUpSeconds = Options.number("warmup-seconds");
    private final int turns = Options.number("turns");
    private final int turnSeconds = Options.number("turn-seconds");
    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    void run() throws Exception {
        System.out.printf(
                "Java %s, %d cores, %s %s%n%s, %d connections, %d s of warm-up, median of %d turns of %d s%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                JVM_OPTIONS,
                Options.words("jvm-options"),
                Wrk.executable().getFileName(),
                Wrk.CONNECTIONS,
                warmUpSeconds,
                turns,
                turnSeconds);
        // As a hook, because PostgreSQL would outlive an interrupted run.
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopAll));
        try {
            new Report(measure()).print();
        } finally {
            stopAll();
        }
    }

    private Map<Case, Figures> measure() throws IOException, GeneralSecurityException {
        Map<Case, Contender> contenders = new EnumMap<>(Case.class);
        for (Case which : Options.cases()) {
            System.out.printf("starting %-13s %d session(s)%n", which, which.sessions);
            Contender contender = start(which);
            contender.checkAnswers();
            contenders.put(which, contender);
        }
        // In turns as well, so that the code for opening and closing connections is warm too.
        for (int left = warmUpSeconds; left > 0; left -= turnSeconds) {
            int seconds = Math.min(left, turnSeconds);
            contenders.values().forEach(contender -> contender.warmUp(seconds));
        }
        for (int turn = 0; turn < turns; turn++) {
            contenders.values().forEach(contender -> contender.takeTurn(turnSeconds));
        }
        Map<Case, Figures> figures = new EnumMap<>(Case.class);
        for (Map.Entry<Case, Contender> entry : contenders.entrySet()) {
            entry.getValue().checkAnswers();
            figures.put(entry.getKey(), entry.getValue().figures());
        }
        return figures;
    }

    private Contender start(Case which) throws IOException, GeneralSecurityException {
        return switch (which) {
            case NONE -> start(which, List.of(), (browser, user) -> "");
            case FORM -> start(which, List.of("-Dquarkus.http.auth.session.encryption-key=" + App.KEY), SignIn::form);
            case OIDC -> {
                OidcProvider provider = stopLater(new OidcProvider());
                yield start(which, provider.appOptions(), (browser, user) -> SignIn.oidc(browser, user, provider));
            }
            case SF, SF_1K, SF_10K, SF_100K -> start(which, List.of(), SignIn::sfAuth);
            case SF_PROTECTED -> start(which, List.of("-Dquarkus.sf-auth.protected-paths=/*"), SignIn::sfAuth);
            case BY_COOKIE -> start(which, WITH_TOKENS, SignIn::sfAuth);
            case BY_TOKEN -> start(which, WITH_TOKENS, SignIn::apiToken);
            case BY_PASETO -> start(which, WITH_TOKENS, SignIn::paseto);
            case SF_REDIS -> start(which, new RedisServer());
            case SF_JDBC -> start(which, new PostgresServer());
        };
    }

    private Contender start(Case which, StoreServer store) throws IOException {
        stopLater(store).start();
        return start(which, store.appOptions(), SignIn::sfAuth);
    }

    private Contender start(Case which, List<String> settings, SignIn signIn) throws IOException {
        List<String> options =
                Stream.concat(JVM_OPTIONS.stream(), settings.stream()).toList();
        return new Contender(which, stopLater(Server.start(which.toString(), which.module, options)), signIn);
    }

    private synchronized <T extends AutoCloseable> T stopLater(T resource) {
        running.push(resource);
        return resource;
    }

    private synchronized void stopAll() {
        while (!running.isEmpty()) {
            try {
                running.pop().close();
            } catch (Exception e) {
                System.err.println("Could not stop a server: " + e);
            }
        }
    }
}
