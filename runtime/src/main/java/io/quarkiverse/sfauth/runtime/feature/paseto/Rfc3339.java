package io.quarkiverse.sfauth.runtime.feature.paseto;

import io.quarkiverse.sfauth.runtime.feature.paseto.InvalidPaseto.Reason;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JDK's parsers take times without seconds, and refuse long fractions, leap seconds and offsets past 18 hours. */
final class Rfc3339 {
    private static final Pattern TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[Tt](\\d\\d:\\d\\d):([0-5]\\d|60)(?:\\.(\\d++))?(?:[Zz]|([+-])(\\d\\d:\\d\\d))");

    private Rfc3339() {}

    /** In milliseconds since the epoch. */
    static long parse(@Nullable Object claim) throws InvalidPaseto {
        Matcher parts = TIME.matcher(claim instanceof String text ? text : "");
        if (!parts.matches()) {
            throw new InvalidPaseto(Reason.BAD_CLAIMS);
        }
        try {
            long offset = parts.group(5) == null
                    ? 0
                    : LocalTime.parse(parts.group(6)).toSecondOfDay()
                            * (parts.group(5).equals("-") ? -1L : 1L);
            long seconds =
                    LocalDate.parse(parts.group(1)).toEpochSecond(LocalTime.parse(parts.group(2)), ZoneOffset.UTC)
                            + Integer.parseInt(parts.group(3))
                            - offset;
            return seconds * 1000 + Integer.parseInt((Objects.toString(parts.group(4), "") + "000").substring(0, 3));
        } catch (DateTimeException e) {
            throw new InvalidPaseto(Reason.BAD_CLAIMS);
        }
    }
}
