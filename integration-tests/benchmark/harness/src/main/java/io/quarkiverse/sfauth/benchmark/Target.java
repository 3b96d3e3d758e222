package io.quarkiverse.sfauth.benchmark;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A limit on a ratio. */
record Target(double limit) {
    static Target atMost(double limit) {
        return new Target(limit);
    }

    /** Prints nothing unless both were measured. */
    <T> void judge(String name, @Nullable List<T> over, @Nullable List<T> under, ToDoubleFunction<T> figure) {
        if (over != null && under != null) {
            double ratio = Figures.ratio(over, under, figure);
            System.out.printf("%-40s <= %.2f: %.3f %s%n", name, limit, ratio, ratio <= limit ? "met" : "MISSED");
        }
    }
}
