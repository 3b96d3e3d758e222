package io.quarkiverse.sfauth.deployment;

import io.quarkus.runtime.util.ClassPathUtils;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PropertyResourceBundle;
import java.util.ResourceBundle;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges the app's bundle {@code sf-auth-messages} with the built-in ones. */
record Bundles(List<String> builtInFolders) {
    static final String NAME = "sf-auth-messages";

    /** Whether a page in that language would be more than English under another name. */
    boolean has(Locale locale) {
        return locale.getLanguage().equals("en")
                || suffixes(locale).stream()
                        .anyMatch(suffix ->
                                !suffix.isEmpty() && folders().anyMatch(folder -> find(folder, suffix) != null));
    }

    /** As in any resource bundle, the more specific file wins. Among equals the app's does. */
    Map<String, String> texts(Locale locale) {
        Map<String, String> texts = new HashMap<>();
        suffixes(locale).forEach(suffix -> folders().forEach(folder -> read(find(folder, suffix), texts)));
        return texts;
    }

    private Stream<String> folders() {
        return Stream.concat(builtInFolders.stream(), Stream.of(""));
    }

    /** The most general first. */
    private static List<String> suffixes(Locale locale) {
        ResourceBundle.Control names = ResourceBundle.Control.getControl(ResourceBundle.Control.FORMAT_PROPERTIES);
        List<String> suffixes = new ArrayList<>();
        names.getCandidateLocales(NAME, locale).forEach(one -> suffixes.add(0, names.toBundleName("", one)));
        return suffixes;
    }

    private static @Nullable URL find(String folder, String suffix) {
        return Thread.currentThread().getContextClassLoader().getResource(folder + NAME + suffix + ".properties");
    }

    private static void read(@Nullable URL file, Map<String, String> into) {
        if (file == null) {
            return;
        }
        try {
            // It reads UTF-8, and falls back to Latin-1.
            ResourceBundle bundle = ClassPathUtils.readStream(file, in -> {
                try {
                    return new PropertyResourceBundle(in);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            bundle.keySet().forEach(key -> into.put(key, bundle.getString(key)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
