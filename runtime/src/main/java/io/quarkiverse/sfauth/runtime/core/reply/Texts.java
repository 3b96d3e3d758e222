package io.quarkiverse.sfauth.runtime.core.reply;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The texts of one language. They are plain text, with {@code {0}} and {@code {1}} for values. */
public record Texts(Locale locale, Map<String, String> byKey) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");
    private static final Set<String> RIGHT_TO_LEFT_LANGUAGES =
            Set.of("ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi");
    private static final Set<String> RIGHT_TO_LEFT_SCRIPTS = Set.of("Adlm", "Arab", "Hebr", "Nkoo", "Syrc", "Thaa");

    /** Not through {@code MessageFormat}, which would swallow a translator's apostrophes. */
    public String get(String key, Object... values) {
        return PLACEHOLDER.matcher(Objects.requireNonNull(byKey.get(key), key)).replaceAll(found -> {
            int index = Integer.parseInt(found.group(1));
            return Matcher.quoteReplacement(index < values.length ? String.valueOf(values[index]) : found.group());
        });
    }

    public String lang() {
        return locale.toLanguageTag();
    }

    public String dir() {
        boolean rightToLeft = locale.getScript().isEmpty()
                ? RIGHT_TO_LEFT_LANGUAGES.contains(locale.getLanguage())
                : RIGHT_TO_LEFT_SCRIPTS.contains(locale.getScript());
        return rightToLeft ? "rtl" : "ltr";
    }
}
