package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.runtime.configuration.DurationConverter;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.runtime.configuration.MemorySizeConverter;
import java.time.Duration;
import java.util.Locale;
import org.eclipse.microprofile.config.spi.Converter;
import org.jspecify.annotations.Nullable;

/** Converters whose errors show a good value. SmallRye Config adds the property's name. */
public final class Converters {
    private Converters() {}

    /** The stock converter reads a typo as false, which would switch a protection off. */
    public static final class Flag implements Converter<Boolean> {
        @Override
        public @Nullable Boolean convert(String value) {
            return switch (Values.trim(value).toLowerCase(Locale.ROOT)) {
                case "" -> null;
                case "true", "yes", "y", "on", "1" -> true;
                case "false", "no", "n", "off", "0" -> false;
                default -> throw new IllegalArgumentException("(write true or false)");
            };
        }
    }

    public static final class Span implements Converter<Duration> {
        @Override
        public @Nullable Duration convert(String value) {
            try {
                return DurationConverter.parseDuration(Values.trim(value));
            } catch (RuntimeException e) {
                throw new IllegalArgumentException("(write a duration such as 500ms, 5S, 10M, 2H or 7D)", e);
            }
        }
    }

    public static final class Count implements Converter<Integer> {
        @Override
        public @Nullable Integer convert(String value) {
            try {
                return Values.trim(value).isEmpty() ? null : Integer.valueOf(Values.trim(value));
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("(write a whole number such as 256)", e);
            }
        }
    }

    public static final class Size implements Converter<MemorySize> {
        @Override
        public @Nullable MemorySize convert(String value) {
            try {
                return new MemorySizeConverter().convert(Values.trim(value));
            } catch (RuntimeException e) {
                throw new IllegalArgumentException("(write a size such as 64K or 1M)", e);
            }
        }
    }
}
