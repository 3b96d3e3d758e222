package io.quarkiverse.sfauth.account.runtime.page;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;

/** Words times for a reader whose time zone the server does not know. */
final class Times {
    private static final long MINUTE_MILLIS = 60_000;
    private static final int MINUTES_AN_HOUR = 60;
    private static final int MINUTES_A_DAY = 1440;

    private Times() {}

    static String date(Visit visit, Instant time) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                .withLocale(visit.texts().locale())
                .format(time.atZone(ZoneOffset.UTC));
    }

    /** Rounded up, so that whoever comes back then is not too early. The page's script shows the local time instead. */
    static Instant wholeMinute(long millis) {
        return Instant.ofEpochMilli((millis + MINUTE_MILLIS - 1) / MINUTE_MILLIS * MINUTE_MILLIS);
    }

    static String clock(Instant time) {
        return DateTimeFormatter.ofPattern("HH:mm 'UTC'", Locale.ROOT).format(time.atZone(ZoneOffset.UTC));
    }

    static String ago(Visit visit, Instant time, long now) {
        long minutes = (now - time.toEpochMilli()) / MINUTE_MILLIS;
        if (minutes < 1) {
            return visit.text("ago.now");
        }
        if (minutes < MINUTES_AN_HOUR) {
            return counted(visit, "ago.minutes", minutes);
        }
        return minutes < MINUTES_A_DAY
                ? counted(visit, "ago.hours", minutes / MINUTES_AN_HOUR)
                : counted(visit, "ago.days", minutes / MINUTES_A_DAY);
    }

    /** Rounded up. */
    static String span(Visit visit, long millis) {
        long minutes = (millis + MINUTE_MILLIS - 1) / MINUTE_MILLIS;
        if (minutes < 2 * MINUTES_AN_HOUR) {
            return counted(visit, "span.minutes", minutes);
        }
        long hours = (minutes + MINUTES_AN_HOUR - 1) / MINUTES_AN_HOUR;
        return hours <= 24 ? visit.text("span.hours", hours) : visit.text("span.days", (hours + 23) / 24);
    }

    private static String counted(Visit visit, String key, long count) {
        return visit.text(key + (count == 1 ? ".one" : ".other"), count);
    }
}
