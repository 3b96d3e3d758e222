package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** The app's clock. It moves only when a test says so. */
@Singleton
public class TestTime implements TimeSource {
    private final AtomicLong now = new AtomicLong(System.currentTimeMillis());

    @Override
    public long now() {
        return now.get();
    }

    void advance(Duration time) {
        now.addAndGet(time.toMillis());
    }

    void set(Instant time) {
        now.set(time.toEpochMilli());
    }
}
