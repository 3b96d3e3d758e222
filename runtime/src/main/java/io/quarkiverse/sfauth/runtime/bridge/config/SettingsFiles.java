package io.quarkiverse.sfauth.runtime.bridge.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Stops the start when Quarkus has misread a file of settings: a line that it skipped would leave paths open. */
public final class SettingsFiles {
    static final String MARK = "\ufeff";

    private static final Pattern FILE = Pattern.compile("\\[source=(.+\\.(?:properties|env))]$");
    private static final Pattern LONE_CR = Pattern.compile("\r(?!\n)");

    private static final Pattern GARBLED = Pattern.compile("[^!-~]");

    private SettingsFiles() {}

    public static void refuseMisread(Config config) {
        List<ConfigSource> sources = StreamSupport.stream(
                        config.getConfigSources().spliterator(), false)
                .toList();
        Set<String> checked = new HashSet<>();
        for (ConfigSource source : sources) {
            Matcher file = FILE.matcher(source.getName());
            String text = file.find() ? read(file.group(1)) : "";
            if (text.contains(MARK) || LONE_CR.matcher(text).find()) {
                refuseLostLines(file.group(1), text, source, sources);
                checked.addAll(source.getPropertyNames());
            }
        }
        for (String name : config.getPropertyNames()) {
            if (!(checked.contains(name) && name.startsWith(MARK))) {
                refuseGarbled(name);
            }
        }
    }

    /** The settings in a text, as the JDK reads them. */
    static Map<String, String> parse(String text) {
        Properties lines = new Properties();
        try {
            lines.load(new StringReader(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lines.stringPropertyNames().stream().collect(Collectors.toMap(name -> name, lines::getProperty));
    }

    private static void refuseLostLines(String file, String text, ConfigSource source, List<ConfigSource> sources) {
        Map<String, String> meant = parse(text.replace(MARK, ""));
        // Quarkus drops the character after a CR, which spoils a name or makes a setting of a comment.
        if (LONE_CR.matcher(text).find()
                && !meant.equals(parse(text.replace(MARK, "").replaceAll("(?s)\r[^\n]", "\n")))) {
            throw new ConfigurationException(file + " ends lines with a carriage return (CR) alone, which Quarkus"
                    + " misreads. Save the file with LF or CRLF line ends.");
        }
        for (String name : meant.keySet()) {
            if (name.toLowerCase(Locale.ROOT).contains("quarkus")
                    && sources.stream()
                            .noneMatch(other ->
                                    other.getOrdinal() >= source.getOrdinal() && other.getValue(name) != null)) {
                throw new ConfigurationException(file + " has a byte-order mark, so " + name
                        + " would be ignored. Save the file as UTF-8 without it.");
            }
        }
    }

    /** UTF-16, or an invisible character that was pasted in. */
    private static void refuseGarbled(String name) {
        if (!GARBLED.matcher(name).find()) {
            return;
        }
        String readable = GARBLED.matcher(name).replaceAll("");
        boolean ours = readable.contains(Values.PREFIX);
        if (ours && (!name.contains(Values.PREFIX) || name.charAt(0) != readable.charAt(0))) {
            throw new ConfigurationException(readable + " has invisible characters in its name, so it would be ignored."
                    + " Save the file as UTF-8 without a byte-order mark, and retype the line.");
        }
    }

    /** Empty for what is not a local file, or has gone. */
    private static String read(String url) {
        if (!url.startsWith("file:") && !url.startsWith("jar:file:")) {
            return "";
        }
        try {
            URLConnection connection = new URL(url).openConnection();
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readAllBytes(), UTF_8);
            }
        } catch (IOException e) {
            return "";
        }
    }
}
