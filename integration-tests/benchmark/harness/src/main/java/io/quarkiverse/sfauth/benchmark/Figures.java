package io.quarkiverse.sfauth.benchmark;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What was measured of one case. */
record Figures(List<Turn> turns, double endMegabytes, int cookieBytes) {
    record Turn(double cpuMicros, double perSecond, double p99Millis) {
        @Override
        public String toString() {
            return String.format("%7.1f us CPU %8.0f req/s %7.2f ms p99", cpuMicros, perSecond, p99Millis);
        }
    }

    /** With the turns of the same case in another JVM. */
    Figures and(Figures other) {
        return new Figures(
                Stream.concat(turns.stream(), other.turns.stream()).toList(),
                Math.max(endMegabytes, other.endMegabytes),
                cookieBytes);
    }

    double cpuMicros() {
        return median(Turn::cpuMicros);
    }

    /** All CPU over all requests. Unlike the median, it includes work that falls in a few turns, such as asking for roles. */
    double meanCpuMicros() {
        return turns.stream()
                        .mapToDouble(turn -> turn.cpuMicros() * turn.perSecond())
                        .sum()
                / turns.stream().mapToDouble(Turn::perSecond).sum();
    }

    /** From the cheapest turn to the dearest, as a share of the median. A wide one means a busy machine. */
    double cpuSpread() {
        double[] values = sorted(Turn::cpuMicros);
        return (values[values.length - 1] - values[0]) / cpuMicros();
    }

    double perSecond() {
        return median(Turn::perSecond);
    }

    double p99Millis() {
        return median(Turn::p99Millis);
    }

    private double median(ToDoubleFunction<Turn> figure) {
        return median(turns.stream().mapToDouble(figure));
    }

    /** The median of each turn's own ratio, so that a slow spell of the machine cancels out. */
    static <T> double ratio(List<T> over, List<T> under, ToDoubleFunction<T> figure) {
        return median(IntStream.range(0, over.size())
                .mapToDouble(turn -> figure.applyAsDouble(over.get(turn)) / figure.applyAsDouble(under.get(turn))));
    }

    static double median(DoubleStream figures) {
        double[] values = figures.sorted().toArray();
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }

    private double[] sorted(ToDoubleFunction<Turn> figure) {
        return turns.stream().mapToDouble(figure).sorted().toArray();
    }
}
