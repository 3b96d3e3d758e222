package io.quarkiverse.sfauth.support;

import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Programs that tests need and Maven cannot bring. */
public final class Programs {
    private Programs() {}

    /** The first of these on PATH. Without any, the test is skipped, or fails under {@code -Dprograms.required}. */
    public static Path need(String... names) {
        return Child.onPath(names).orElseGet(() -> {
            String missing = names[0] + " is not on PATH";
            if (Boolean.getBoolean("programs.required")) {
                throw new AssertionError(missing);
            }
            System.err.println("Skipping tests: " + missing);
            return Assumptions.abort(missing);
        });
    }
}
