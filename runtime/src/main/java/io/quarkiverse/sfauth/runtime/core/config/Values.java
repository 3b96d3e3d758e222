package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigValue;

/** Reads single values as people type them, and words the error for those it cannot read. */
public final class Values {
    public static final String PREFIX = "quarkus.sf-auth.";

    // Pasted text brings no-break and zero-width spaces, which String.strip keeps.
    private static final Pattern EDGE_SPACE = Pattern.compile("^[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+$");
    private static final Duration LONGEST = Duration.ofDays(3650);

    private Values() {}

    /** The error for a bad setting. Never pass a key as {@code problem}. */
    public static ConfigurationException bad(String property, String problem, String goodValue) {
        String name = PREFIX + property;
        return new ConfigurationException(
                "%s %s. For example: %s=%s".formatted(name, problem, name, goodValue), Set.of(name));
    }

    /**
     * One variable that is not set makes a whole optional setting read as absent, and a legacy code page turns a path
     * into another. Either would leave listed paths open.
     */
    public static void refuseMisreadValues(Config raw, Predicate<String> used) {
        for (String name : raw.getPropertyNames()) {
            ConfigValue value = name.startsWith(PREFIX) && used.test(name.substring(PREFIX.length()))
                    ? raw.getConfigValue(name)
                    : null;
            if (value != null
                    && value.getValue() == null
                    && value.getRawValue() != null
                    && value.getRawValue().contains("${")) {
                throw bad(
                        name.substring(PREFIX.length()),
                        "refers to a variable that is not set. Set it, or give it a default",
                        "${VARIABLE:default}");
            }
            if (value != null && value.getValue() != null && value.getValue().indexOf('\uFFFD') >= 0) {
                throw new ConfigurationException(
                        name + " has bytes that are not UTF-8. Save the file as UTF-8, or use a UTF-8 locale.",
                        Set.of(name));
            }
        }
    }

    /** The mapping shows an empty value as absent. */
    public static boolean isSet(Config raw, String property) {
        String name = PREFIX + property;
        for (String present : raw.getPropertyNames()) {
            if (present.equals(name) || present.startsWith(name + "[")) {
                return true;
            }
        }
        return raw.getConfigValue(name).getRawValue() != null;
    }

    public static String trim(String value) {
        return EDGE_SPACE.matcher(value).replaceAll("");
    }

    public static Optional<String> trim(Optional<String> value) {
        return value.map(Values::trim).filter(text -> !text.isEmpty());
    }

    public static List<String> items(Optional<List<String>> values) {
        return values.orElse(List.of()).stream()
                .map(Values::trim)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public static String matching(String property, String value, String regex, String problem, String goodValue) {
        String text = trim(value);
        if (!text.matches(regex)) {
            throw bad(property, "is '" + text + "', but " + problem, goodValue);
        }
        return text;
    }

    public static String oneOf(String property, String value, String... choices) {
        String word = trim(value).toLowerCase(Locale.ROOT).replace('_', '-');
        if (!List.of(choices).contains(word)) {
            throw bad(property, "is '" + value + "', but must be one of " + String.join(", ", choices), choices[0]);
        }
        return word;
    }

    public static Duration between(String property, Duration value, Duration least, String goodValue) {
        if (value.compareTo(least) < 0 || value.compareTo(LONGEST) > 0) {
            throw bad(property, "must lie between " + least.toMillis() + "ms and ten years", goodValue);
        }
        return value;
    }

    public static Duration positive(String property, Duration value, String goodValue) {
        return between(property, value, Duration.ofMillis(1), goodValue);
    }

    /** An http or https URL with a host, and no user name. */
    static URI url(String property, String value, String goodValue) {
        try {
            URI url = new URI(new URI(trim(value)).toASCIIString());
            if (Origins.isWeb(url)) {
                return url;
            }
        } catch (URISyntaxException e) {
            // Reported below, without the value: it may hold a password.
        }
        throw bad(property, "must be a full http or https URL with no user name, quotes or spaces", goodValue);
    }

    /** A URL that paths are appended to, so with no query, fragment or trailing slash. */
    public static URI baseUrl(String property, String value, String goodValue) {
        URI url = url(property, value, goodValue);
        if (url.getRawQuery() != null || url.getRawFragment() != null) {
            throw bad(property, "must have no query or fragment", goodValue);
        }
        return URI.create(Origins.of(url) + url.normalize().getRawPath().replaceAll("/+$", ""));
    }
}
