package io.quarkiverse.sfauth.runtime.core.request;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of request paths. Handlers disagree on what a path means: Quarkus REST drops {@code ;parameters}, the
 * static handler decodes {@code %2F} and turns backslashes into slashes, and each removes dots at another moment. So
 * this gives every path that those steps can lead to, in any order.
 */
public final class PathReadings {
    private static final int MAX_READINGS = 64;

    /** Over all readings. It bounds the time that one request can hold the event loop. */
    private static final int MAX_CHARS = 16 * 1024;

    private static final Pattern PARAMETERS = Pattern.compile(";[^/]*");
    private static final List<UnaryOperator<String>> STEPS = List.of(
            path -> decode(path, PathReadings::isUnreserved),
            path -> decode(path, octet -> true),
            path -> PARAMETERS.matcher(path).replaceAll(""),
            path -> path.replace('\\', '/'),
            PathReadings::withoutDots);

    private record Read(String rawPath, @Nullable List<String> readings) {}

    /** Every rule asks about a request's path in turn, so each thread keeps its last answer. */
    private static final ThreadLocal<Read> LAST = new ThreadLocal<>();

    private PathReadings() {}

    /** Whether the path is its only reading, as nearly all are. */
    public static boolean isPlain(String path) {
        char previous = 0;
        for (int i = 0; i < path.length(); i++) {
            char c = path.charAt(i);
            if (c == '%' || c > '~' || c == ';' || c == '\\' || (previous == '/' && (c == '/' || c == '.'))) {
                return false;
            }
            previous = c;
        }
        return true;
    }

    /** As {@link #of}, but takes no steps for a plain path. */
    public static @Nullable List<String> ofRequestPath(String rawPath) {
        return isPlain(rawPath) ? List.of(rawPath) : of(rawPath);
    }

    /** Null for a path so tangled that it has too many readings to check. */
    public static @Nullable List<String> of(String rawPath) {
        Read last = LAST.get();
        if (last == null || !last.rawPath().equals(rawPath)) {
            last = new Read(rawPath, read(rawPath));
            LAST.set(last);
        }
        return last.readings();
    }

    private static @Nullable List<String> read(String rawPath) {
        List<String> readings = new ArrayList<>(List.of(comparable(rawPath)));
        int chars = 0;
        for (int i = 0; i < readings.size(); i++) {
            chars += readings.get(i).length();
            for (UnaryOperator<String> step : STEPS) {
                String next = step.apply(readings.get(i));
                if (!readings.contains(next)) {
                    readings.add(next);
                }
            }
            if (readings.size() > MAX_READINGS || chars > MAX_CHARS) {
                return null;
            }
        }
        return List.copyOf(readings);
    }

    /**
     * Spaces and non-ASCII bytes can only travel escaped, so they are compared unescaped, a character for each byte.
     */
    static String comparable(String path) {
        return decode(path, octet -> octet == ' ' || octet >= 0x80);
    }

    /** Whether this reading names a file: it has no escape, dot segment or doubled slash left. */
    public static boolean isDecoded(String reading) {
        return reading.equals(withoutDots(decoded(reading)));
    }

    /** A configured path with no escape left in it. */
    static String decoded(String path) {
        return decode(path, octet -> true);
    }

    /**
     * Resolves {@code .} and {@code ..} as Vert.x does, which is not quite as RFC 3986 does: a run of slashes counts as
     * one, except that a {@code ..} right after it only removes the empty segment.
     */
    static String withoutDots(String path) {
        String[] segments = path.split("/", -1);
        StringBuilder out = new StringBuilder(path.length()).append(segments[0]);
        for (int i = 1; i < segments.length; i++) {
            boolean up = segments[i].equals("..");
            boolean dots = up || segments[i].equals(".");
            if (up) {
                out.setLength(Math.max(0, out.lastIndexOf("/")));
            }
            boolean needsSlash = out.isEmpty() || out.charAt(out.length() - 1) != '/';
            if (needsSlash && (!dots || i == segments.length - 1)) {
                out.append('/');
            }
            out.append(dots ? "" : segments[i]);
        }
        return out.toString();
    }

    private static String decode(String path, IntPredicate which) {
        if (path.indexOf('%') < 0) {
            return path;
        }
        StringBuilder out = new StringBuilder(path.length());
        int i = 0;
        while (i < path.length()) {
            boolean escape = path.charAt(i) == '%'
                    && i + 2 < path.length()
                    && HexFormat.isHexDigit(path.charAt(i + 1))
                    && HexFormat.isHexDigit(path.charAt(i + 2));
            int octet = escape ? HexFormat.fromHexDigits(path, i + 1, i + 3) : -1;
            if (escape && which.test(octet)) {
                out.append((char) octet);
                i += 3;
            } else {
                out.append(path.charAt(i++));
            }
        }
        return out.toString();
    }

    private static boolean isUnreserved(int octet) {
        return octet < 0x80 && (Character.isLetterOrDigit(octet) || "-._~".indexOf(octet) >= 0);
    }
}
