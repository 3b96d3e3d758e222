package io.quarkiverse.sfauth.benchmark;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A limit on a ratio. */
final class Target {
    private Target() {}

    /** Prints nothing unless both were measured. */
    static <T> void judge(
            String name, double limit, @Nullable List<T> over, @Nullable List<T> under, ToDoubleFunction<T> figure) {
        if (over != null && under != null) {
            double ratio = Figures.ratio(over, under, figure);
            System.out.printf("%-40s <= %.2f: %.3f %s%n", name, limit, ratio, ratio <= limit ? "met" : "MISSED");
        }
    }
}
