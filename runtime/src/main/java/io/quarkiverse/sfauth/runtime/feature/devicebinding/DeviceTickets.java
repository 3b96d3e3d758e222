package io.quarkiverse.sfauth.runtime.feature.devicebinding;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The challenges and the short-lived cookie. Both are sealed times, so any node can check them, and no store is asked. */
@Singleton
public final class DeviceTickets {
    private static final long MAX_CHALLENGE_MILLIS = 120_000;
    private static final long MAX_MARGIN_MILLIS = 15_000;

    private final Sealer sealer;
    private final TimeSource time;
    private final long intervalMillis;

    DeviceTickets(Sealer sealer, TimeSource time, DeviceBindingConfig config) {
        this.sealer = sealer;
        this.time = time;
        this.intervalMillis = Values.between(
                        "session.device-binding-interval",
                        config.session().deviceBindingInterval(),
                        Duration.ofSeconds(2),
                        "10M")
                .toMillis();
    }

    /** The key's hash is empty for a registration. */
    String challenge(String sessionId, String keyHash) {
        return seal(Purpose.DEVICE_CHALLENGE, sessionId, keyHash, time.now());
    }

    /** When it was made. Empty unless it is ours, for that session and key, and recent. */
    OptionalLong madeAt(String challenge, String sessionId, String keyHash) {
        return open(Purpose.DEVICE_CHALLENGE, sessionId, keyHash, Stream.of(challenge))
                .filter(at -> time.now() - at < Math.min(MAX_CHALLENGE_MILLIS, intervalMillis / 2))
                .findFirst();
    }

    /** The interval counts from the challenge, so that a proof which is sent again gains no time. */
    void grant(ResponseCookies cookies, String sessionId, String keyHash, long challengedAt) {
        String name = cookies.style().name(Purpose.DEVICE);
        String value = seal(Purpose.DEVICE, sessionId, keyHash, challengedAt);
        // The browser drops it a little early, so that no request carries it past its end.
        cookies.set(
                name,
                value,
                cookies.style()
                        .set(
                                name,
                                value,
                                challengedAt
                                        + intervalMillis
                                        - Math.min(MAX_MARGIN_MILLIS, intervalMillis / 4)
                                        - time.now()));
    }

    boolean isProven(Session session, List<String> cookies, long now) {
        return open(Purpose.DEVICE, session.id(), session.keyHash(), cookies.stream())
                .anyMatch(at -> now - at < intervalMillis);
    }

    private String seal(Purpose purpose, String sessionId, String keyHash, long at) {
        return sealer.seal(
                purpose, sessionId + ":" + keyHash, new FieldWriter().number(at).toBytes());
    }

    private LongStream open(Purpose purpose, String sessionId, String keyHash, Stream<String> values) {
        return values.map(value -> sealer.open(purpose, sessionId + ":" + keyHash, value))
                .filter(Opening.Opened.class::isInstance)
                .mapToLong(opened -> ((Opening.Opened) opened).fields().number());
    }
}
