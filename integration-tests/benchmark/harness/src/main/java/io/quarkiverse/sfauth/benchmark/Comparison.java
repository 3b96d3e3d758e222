package io.quarkiverse.sfauth.benchmark;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Starts and warms a group of cases, then loads them in turns, so that a slow spell of the machine falls on all alike. */
final class Comparison {

    private final int measuredSeconds = Options.number("measured-seconds");
    private final int forks = Options.number("forks");
    private final List<Case> cases;
    private final int turnSeconds;
    private final int warmUpSeconds;

    private Comparison(List<Case> cases) {
        this.cases = cases;
        this.warmUpSeconds = Options.number("warmup-seconds")
                * cases.stream().mapToInt(Case::warmUpFactor).max().orElseThrow();
        this.turnSeconds = cases.stream().mapToInt(Case::turnSeconds).max().orElseThrow();
    }

    static void runAll() throws IOException, GeneralSecurityException {
        for (List<Case> group : Options.groups()) {
            new Comparison(group).run();
        }
    }

    private void run() throws IOException, GeneralSecurityException {
        System.out.printf(
                "Java %s, %d cores, options %s%n%s, %d connections, %d s of warm-up, then %d s in turns of %d s, in each of %d JVMs%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                Options.words("jvm-options"),
                Wrk.executable().getFileName(),
                Wrk.CONNECTIONS,
                warmUpSeconds,
                measuredSeconds,
                turnSeconds,
                forks);
        // The JIT compiler's choices move one JVM's figure by up to a tenth.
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
        Map<Case, Contender> contenders = new LinkedHashMap<>();
        for (Case which : cases) {
            System.out.printf("starting %-17s %d session(s)%n", which, which.sessions);
            contenders.put(which, Contender.start(which, setups));
        }
        // In turns as well, so that the code for opening and closing connections is warm too.
        for (int left = warmUpSeconds; left > 0; left -= turnSeconds) {
            contenders.values().forEach(contender -> contender.warmUp(turnSeconds));
        }
        List<Contender> order = new ArrayList<>(contenders.values());
        for (int left = measuredSeconds; left > 0; left -= turnSeconds) {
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
}
