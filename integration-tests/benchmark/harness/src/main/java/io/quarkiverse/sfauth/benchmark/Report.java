package io.quarkiverse.sfauth.benchmark;

import java.util.Collections;
import java.util.Map;

/** Prints the figures as a Markdown table, and then how they stand against the project's targets. */
record Report(Map<Case, Figures> figures) {
    void print() {
        System.out.println();
        String row = "| %-12s | %6s | %6s | %6s | %6s | %6s | %6s | %7s | %12s | %10s | %8s |%n";
        System.out.printf(
                row,
                "case",
                "CPU us",
                "spread",
                "/ none",
                "/ form",
                "req/s",
                "p99 ms",
                "start s",
                "RSS start MB",
                "RSS end MB",
                "cookie B");
        System.out.println(
                row.formatted(Collections.nCopies(11, "").toArray()).strip().replace(' ', '-'));
        figures.forEach((which, its) -> System.out.printf(
                row,
                which,
                "%.1f".formatted(its.cpuMicros()),
                "%.0f%%".formatted(100 * its.cpuSpread()),
                cpuAgainst(its, Case.NONE),
                cpuAgainst(its, Case.FORM),
                Math.round(its.perSecond()),
                "%.2f".formatted(its.p99Millis()),
                "%.2f".formatted(its.startSeconds()),
                Math.round(its.startMegabytes()),
                Math.round(its.endMegabytes()),
                its.cookieBytes()));
        System.out.println();
        judge("target", Figure.CPU, Case.FORM, Case.SF, Bound.AT_LEAST, 1.15);
        judge("target", Figure.CPU, Case.OIDC, Case.SF, Bound.AT_LEAST, 5);
        judge("goal", Figure.CPU, Case.FORM, Case.SF, Bound.AT_LEAST, 1.3);
        judge("goal", Figure.CPU, Case.OIDC, Case.SF, Bound.AT_LEAST, 6);
        judge("goal", Figure.CPU, Case.SF, Case.NONE, Bound.AT_MOST, 1.15);
        judge("target", Figure.CPU, Case.SF_100K, Case.FORM, Bound.AT_MOST, 1);
        judge("target", Figure.CPU, Case.SF_100K, Case.SF_10K, Bound.AT_MOST, 1.1);
        judge("target", Figure.CPU, Case.BY_TOKEN, Case.BY_COOKIE, Bound.AT_MOST, 1.1);
        judge("target", Figure.CPU, Case.BY_PASETO, Case.BY_COOKIE, Bound.AT_MOST, 1.1);
        judge("target", Figure.THROUGHPUT, Case.SF_REDIS, Case.SF_1K, Bound.AT_LEAST, 0.9);
        judge("target", Figure.THROUGHPUT, Case.SF_JDBC, Case.SF_1K, Bound.AT_LEAST, 0.9);
    }

    private enum Figure {
        CPU,
        THROUGHPUT;

        double of(Figures its) {
            return this == CPU ? its.cpuMicros() : its.perSecond();
        }
    }

    private enum Bound {
        AT_LEAST,
        AT_MOST
    }

    private String cpuAgainst(Figures its, Case baseline) {
        Figures other = figures.get(baseline);
        return other == null ? "" : "%.2f".formatted(its.cpuMicros() / other.cpuMicros());
    }

    private void judge(String kind, Figure figure, Case over, Case under, Bound bound, double limit) {
        Figures top = figures.get(over);
        Figures bottom = figures.get(under);
        String verdict = "not run";
        if (top != null && bottom != null) {
            double ratio = figure.of(top) / figure.of(bottom);
            boolean met = bound == Bound.AT_LEAST ? ratio >= limit : ratio <= limit;
            verdict = "%.3f %s".formatted(ratio, met ? "met" : "MISSED");
        }
        System.out.printf(
                "%-6s  %-10s  %-17s %s %.2f: %s%n",
                kind, figure, over + " / " + under, bound == Bound.AT_LEAST ? ">=" : "<=", limit, verdict);
    }
}
