package io.quarkiverse.sfauth.benchmark;

import java.util.Locale;
import java.util.stream.Stream;

/** Runs the mode that {@code -Dbenchmark} names. A wrong answer fails the run; a missed target is only reported. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
        Locale.setDefault(Locale.ROOT);
        switch (args[0]) {
            case "true", "quick" -> {
                Starts.run();
                Footprint.run();
                Comparison.runAll();
            }
            case "starts" -> {
                Starts.run();
                Footprint.run();
            }
            case "requests" -> Comparison.runAll();

            case "visits" -> Visits.run();
            case "soak" -> Soak.run();
            case "everyone" -> Everyone.run();
            case "jmh" ->
                org.openjdk.jmh.Main.main(
                        Stream.concat(Stream.of("-prof", "gc", "-foe", "true"), Options.words("jmh-options").stream())
                                .toArray(String[]::new));
            default ->
                throw new IllegalArgumentException(
                        "Use -Dbenchmark alone, or set it to quick, starts, requests, visits, soak, everyone or jmh");
        }
    }
}
