package io.quarkiverse.sfauth.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts and warms every case, then loads them in turns, so that a slow spell of the machine falls on all alike. */
final class Comparison {
    /**
     * A fixed heap, so that no app is measured while it grows, and large enough for the memory store's full capacity.
     */
    static final List<String> JVM_OPTIONS = List.of("-Xms512m", "-Xmx512m", "-XX:+UseG1GC");

    private final int warmUpSeconds = Options.number("warmup-seconds");
    private final int forks = Options.number("forks");
    private final int turns = Options.number("turns");
    private final int turnSeconds = Options.number("turn-seconds");

    void run() throws Exception {
        System.out.printf(
                "Java %s, %d cores, %s %s%n%s, %d connections, %d s of warm-up, median of %d turns of %d s in each of %d JVMs%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                JVM_OPTIONS,
                Options.words("jvm-options"),
                Wrk.executable().getFileName(),
                Wrk.CONNECTIONS,
                warmUpSeconds,
                turns,
                turnSeconds,
                forks);
        // The JIT compiler's choices move one JVM's figure by several per cent.
        Map<Case, Figures> all = new EnumMap<>(Case.class);
        for (int fork = 0; fork < forks; fork++) {
            try (Setups setups = new Setups()) {
                Map<Case, Figures> figures = measure(setups);
                System.out.printf("%nJVM %d of %d:%n", fork + 1, forks);
                new Report(figures).print();
                figures.forEach((which, its) -> all.merge(which, its, Figures::and));
            }
        }
        if (forks > 1) {
            System.out.printf("%nThe turns of all JVMs together:%n");
            new Report(all).print();
        }
    }

    private Map<Case, Figures> measure(Setups setups) throws IOException, GeneralSecurityException {
        Map<Case, Contender> contenders = new EnumMap<>(Case.class);
        for (Case which : Options.cases()) {
            System.out.printf("starting %-17s %d session(s)%n", which, which.sessions);
            Contender contender = which == Case.SF_20K_ONE
                    ? requireNonNull(contenders.get(Case.SF_20K)).withFewerUsers(which)
                    : start(which, setups);
            contender.checkAnswers();
            contenders.put(which, contender);
        }
        // In turns as well, so that the code for opening and closing connections is warm too.
        for (int left = warmUpSeconds; left > 0; left -= turnSeconds) {
            int seconds = Math.min(left, turnSeconds);
            contenders.values().forEach(contender -> contender.warmUp(seconds));
        }
        List<Contender> order = new ArrayList<>(contenders.values());
        for (int turn = 0; turn < turns; turn++) {
            order.forEach(contender -> contender.takeTurn(turnSeconds));
            Collections.reverse(order);
        }
        Map<Case, Figures> figures = new EnumMap<>(Case.class);
        for (Map.Entry<Case, Contender> entry : contenders.entrySet()) {
            entry.getValue().checkAnswers();
            figures.put(entry.getKey(), entry.getValue().figures());
        }
        return figures;
    }

    private static Contender start(Case which, Setups setups) throws IOException, GeneralSecurityException {
        Setups.Setup setup = setups.of(which);
        List<String> options =
                Stream.concat(JVM_OPTIONS.stream(), setup.options().stream()).toList();
        Server server = setups.stopLater(Server.start(which.toString(), which.module, options));
        if (which != Case.SF_20K_MOVED) {
            return Contender.signedIn(which, server, server, setup.signIn());
        }
        try (Server other = Server.start("other-node", which.module, options)) {
            return Contender.signedIn(which, server, other, setup.signIn());
        }
    }
}
