package io.quarkiverse.sfauth.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** The {@code benchmark.*} properties. The module's POM has their defaults. */
final class Options {
    private Options() {}

    static int number(String name) {
        if (!text(name).matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException("benchmark." + name + " must be a whole number above zero");
        }
        return Integer.parseInt(text(name));
    }

    static List<String> words(String name) {
        return text(name).isEmpty() ? List.of() : List.of(text(name).split("\\s+", -1));
    }

    static Optional<Path> file(String name) {
        return Optional.of(text(name)).filter(text -> !text.isEmpty()).map(Path::of);
    }

    static List<Case> cases() {
        List<Case> cases = text("cases").isEmpty()
                ? List.copyOf(EnumSet.complementOf(EnumSet.of(Case.SF_20K_ONE)))
                : Arrays.stream(text("cases").split("\\s*,\\s*", -1))
                        .map(Case::named)
                        .distinct()
                        .toList();
        int borrower = cases.indexOf(Case.SF_20K_ONE);
        if (borrower >= 0 && !cases.subList(0, borrower).contains(Case.SF_20K)) {
            throw new IllegalArgumentException(
                    "benchmark.cases must name " + Case.SF_20K + " before " + Case.SF_20K_ONE + ", which uses its app");
        }
        return cases;
    }

    private static String text(String name) {
        return System.getProperty("benchmark." + name, "").strip();
    }
}
