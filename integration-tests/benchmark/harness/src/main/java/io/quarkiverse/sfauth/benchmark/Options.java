package io.quarkiverse.sfauth.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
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

    /** The cases of a group take turns with each other. */
    static List<List<Case>> groups() {
        return Arrays.stream(text("cases").replaceAll("\\s*,\\s*", ",").split("\\s+", -1))
                .map(group -> Arrays.stream(group.split(",", -1))
                        .map(Case::named)
                        .distinct()
                        .toList())
                .toList();
    }

    private static String text(String name) {
        return System.getProperty("benchmark." + name, "").strip();
    }
}
