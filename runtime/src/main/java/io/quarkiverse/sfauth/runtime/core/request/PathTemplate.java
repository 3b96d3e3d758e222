package io.quarkiverse.sfauth.runtime.core.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The paths that one of the app's endpoints answers for. A template has parameters as REST writes them ({@code {id}},
 * {@code {id: \\d+}}) or as Vert.x does ({@code :id}), and may end in {@code *}. A trailing slash makes no difference.
 */
public final class PathTemplate {
    private static final Pattern PARAMETER =
            Pattern.compile("\\{[^:{}]*(?::((?:[^{}]|\\{[^{}]*})*))?}|(?<=/):\\w+|/?\\*$");

    private final String start;
    private final String sample;
    private final Pattern pattern;

    public PathTemplate(String template) {
        String path = ("/" + template).replaceAll("/+", "/").replaceFirst("/$", "");
        StringBuilder regex = new StringBuilder();
        StringBuilder example = new StringBuilder();
        Matcher parameter = PARAMETER.matcher(path);
        int at = 0;
        while (parameter.find()) {
            String literal = asRead(path.substring(at, parameter.start()));
            regex.append(Pattern.quote(literal)).append(regexOf(parameter));
            example.append(literal).append(parameter.group().equals("/*") ? "/{}" : "{}");
            at = parameter.end();
        }
        String rest = asRead(path.substring(at));
        this.sample = example + rest;
        this.start = sample.split("/?\\{}", 2)[0];
        this.pattern = Pattern.compile(regex + Pattern.quote(rest) + "/?");
    }

    /** A path that the app has written, as the decoded one of its {@link PathReadings}. */
    public static String asRead(String path) {
        return PathReadings.decoded(new String(path.getBytes(UTF_8), ISO_8859_1));
    }

    public boolean matches(String reading) {
        return reading.startsWith(start) && pattern.matcher(reading).matches();
    }

    /** The path with {@code {}} for each parameter. Whatever else matches this takes all of the endpoint's requests. */
    public String sample() {
        return sample;
    }

    private static String regexOf(Matcher parameter) {
        return switch (parameter.group()) {
            case "/*" -> "(?:/.*)?";
            case "*" -> ".*";
            default ->
                parameter.group(1) == null
                        ? "[^/]+"
                        : "(?:" + parameter.group(1).strip() + ")";
        };
    }
}
