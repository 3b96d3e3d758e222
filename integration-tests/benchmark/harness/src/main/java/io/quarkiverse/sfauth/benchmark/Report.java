package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.benchmark.Figures.Turn;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints the figures under load as a Markdown table, and then how they stand against the project's targets. */
record Report(Map<Case, Figures> figures) {
    void print() {
        System.out.println();
        String row = "| %-17s | %6s | %6s | %6s | %7s | %6s | %6s | %6s | %6s | %8s |%n";
        System.out.printf(
                row, "case", "CPU us", "mean", "spread", "/ floor", "/ form", "req/s", "p99 ms", "RSS MB", "cookie B");
        System.out.println(
                row.formatted(Collections.nCopies(10, "").toArray()).strip().replace(' ', '-'));
        figures.forEach((which, its) -> System.out.printf(
                row,
                which,
                "%.1f".formatted(its.cpuMicros()),
                "%.1f".formatted(its.meanCpuMicros()),
                "%.0f%%".formatted(100 * its.cpuSpread()),
                cpuAgainst(its, Case.FLOOR),
                cpuAgainst(its, Case.FORM),
                Math.round(its.perSecond()),
                "%.2f".formatted(its.p99Millis()),
                Math.round(its.endMegabytes()),
                its.cookieBytes()));
        System.out.println();
        cpu(Case.SF_EVERYTHING, Case.FORM, 1.25);
        cpu(Case.SF, Case.FLOOR, 1.15);
        cpu(Case.SF_20K, Case.FLOOR, 1.25);
        cpu(Case.SF_20K, Case.FORM, 0.85);
        cpu(Case.BY_TOKEN, Case.BY_COOKIE, 1.1);
        cpu(Case.BY_PASETO, Case.JWT, 0.5);
    }

    private String cpuAgainst(Figures its, Case baseline) {
        List<Turn> other = turns(baseline);
        return other == null ? "" : "%.2f".formatted(Figures.ratio(its.turns(), other, Turn::cpuMicros));
    }

    private void cpu(Case over, Case under, double limit) {
        Target.judge("CPU, " + over + " / " + under, limit, turns(over), turns(under), Turn::cpuMicros);
    }

    private @Nullable List<Turn> turns(Case which) {
        Figures its = figures.get(which);
        return its == null ? null : its.turns();
    }
}
