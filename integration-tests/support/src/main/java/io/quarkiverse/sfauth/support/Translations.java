package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Compares the built-in languages of a bundle. */
public final class Translations {
    private Translations() {}

    /** For English and each translation: every key, with the placeholders in its text. They should all be equal. */
    public static List<Map<String, List<String>>> shapes(String folder) throws IOException {
        List<Map<String, List<String>>> shapes = new ArrayList<>();
        for (String suffix : List.of("", "_de", "_fr", "_es", "_ja")) {
            Properties texts = new Properties();
            try (Reader in = new InputStreamReader(
                    Objects.requireNonNull(Translations.class.getResourceAsStream(
                            folder + "sf-auth-messages" + suffix + ".properties")),
                    UTF_8)) {
                texts.load(in);
            }
            Map<String, List<String>> shape = new TreeMap<>();
            texts.stringPropertyNames().forEach(key -> shape.put(key, placeholders(texts.getProperty(key))));
            shapes.add(shape);
        }
        return shapes;
    }

    private static List<String> placeholders(String text) {
        return Stream.of("{0}", "{1}", "{2}").filter(text::contains).toList();
    }
}
