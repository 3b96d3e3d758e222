package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Starts each app again and again, in turns and with the JVM's default options, and signs its first user in half a second later. */
final class Starts {
    private static final Set<Case> CASES = EnumSet.of(
            Case.NONE,
            Case.FLOOR,
            Case.LEAST,
            Case.FORM,
            Case.OIDC,
            Case.SF,
            Case.SF_EVERYTHING,
            Case.SF_REDIS,
            Case.SF_JDBC);

    private record Start(
            double seconds, double megabytes, double firstMillis, double secondMillis, double usedMegabytes) {}

    private record Entrant(String name, Path artifact, Setups.Setup setup) {}

    private Starts() {}

    static void run() throws IOException, GeneralSecurityException {
        Map<String, List<Start>> starts = new LinkedHashMap<>();
        try (Setups setups = new Setups()) {
            List<Entrant> entrants = new ArrayList<>();
            for (Case which : CASES) {
                if (Options.groups().stream().anyMatch(group -> group.contains(which))) {
                    entrants.add(new Entrant(which.toString(), Server.jarOf(which.module), setups.of(which)));
                }
            }
            Setups.Setup ours = setups.of(Case.SF);
            Options.file("native").ifPresent(artifact -> entrants.add(new Entrant("native", artifact, ours)));
            // Turn 0 warms up the providers, and the system's file cache.
            for (int turn = 0; turn <= Options.number("starts"); turn++) {
                for (Entrant entrant : entrants) {
                    Start start = measure(entrant);
                    if (turn > 0) {
                        starts.computeIfAbsent(entrant.name(), name -> new ArrayList<>())
                                .add(start);
                    }
                }
                if (turn > 0) {
                    Collections.reverse(entrants);
                }
            }
        }
        print(starts);
    }

    private static Start measure(Entrant entrant) throws IOException {
        try (Server server =
                Server.start(entrant.name(), entrant.artifact(), entrant.setup().options())) {
            // Work that goes on after the start counts too.
            Waits.pause(Duration.ofMillis(500));
            return new Start(
                    server.startSeconds(),
                    server.residentMegabytes(),
                    signIn(server, entrant, 0),
                    signIn(server, entrant, 1),
                    server.residentMegabytes());
        }
    }

    private static double signIn(Server server, Entrant entrant, int user) throws IOException {
        long start = System.nanoTime();
        try (Browser browser = new Browser(server.port())) {
            String cookies = entrant.setup().signIn().cookies(browser, user);
            double millis = (System.nanoTime() - start) / 1e6;
            if (!cookies.isEmpty() && !browser.isSignedIn(cookies, user)) {
                throw new AssertionError(entrant.name() + ": user " + user + " is not signed in");
            }
            return cookies.isEmpty() ? Double.NaN : millis;
        }
    }

    private static void print(Map<String, List<Start>> starts) {
        System.out.printf(
                "%n| app           | start s | RSS MB |  first sign-in ms | second ms | RSS then |%n|---|---|---|---|---|---|%n");
        starts.forEach((name, its) -> System.out.printf(
                "| %-13s | %7.3f | %6.1f |  %16.0f | %9.0f | %8.1f |%n",
                name,
                median(its, Start::seconds),
                median(its, Start::megabytes),
                median(its, Start::firstMillis),
                median(its, Start::secondMillis),
                median(its, Start::usedMegabytes)));
        System.out.println();
        List<Start> ours = starts.get("sf");
        Target.judge("Start, sf / form", 1.15, ours, starts.get("form"), Start::seconds);
        Target.judge("Start, least / form", 1.15, starts.get("least"), starts.get("form"), Start::seconds);
        Target.judge("RSS, sf / form", 1.15, ours, starts.get("form"), Start::megabytes);
    }

    private static double median(List<Start> starts, ToDoubleFunction<Start> figure) {
        return Figures.median(starts.stream().mapToDouble(figure));
    }
}
