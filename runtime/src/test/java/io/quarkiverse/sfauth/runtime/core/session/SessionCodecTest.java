package io.quarkiverse.sfauth.runtime.core.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.core.config.TestSettings;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.CookieRejected.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionCodecTest {
    private static final long NOW = 1_800_000_000_000L;
    private static final String KEY = "k".repeat(32);
    private static final Duration IDLE = Duration.ofHours(2);
    private static final SessionSettings SETTINGS = TestSettings.of(
                    "session.idle-timeout=" + IDLE, "session.remember-for=30D")
            .session();

    private final List<Reason> rejections = new ArrayList<>();

    private final SessionCodec codec = codec(KEY);

    @Test
    void aCookieExpires() {
        String value = seal("1");
        assertThat(codec.open(value, NOW + IDLE.toMillis() - 1)).isNotNull();
        assertThat(codec.open(value, NOW + IDLE.toMillis())).isNull();
        assertThat(rejections).containsExactly(Reason.EXPIRED);
    }

    @Test
    void noAlteredFormOfACookieOpens() {
        String value = seal("1");
        for (int at = 0; at < value.length(); at++) {
            char other = value.charAt(at) == 'A' ? 'B' : 'A';
            assertThat(codec.open(value.substring(0, at) + other + value.substring(at + 1), NOW))
                    .isNull();
            assertThat(codec.open(value.substring(at + 1), NOW)).isNull();
            assertThat(codec.open(value.substring(0, at), NOW)).isNull();
            // The same low byte, a character outside Latin-1, and two characters that are one code point.
            for (String alike : List.of(Character.toString(value.charAt(at) + 0x100), "\u20ac", "\ud83d\ude00")) {
                assertThat(codec.open(value.substring(0, at) + alike + value.substring(at + 1), NOW))
                        .isNull();
            }
        }
        assertThat(codec.open(value + value, NOW)).isNull();
        assertThat(codec.open("\ud83d\ude00".repeat(7), NOW)).isNull();
    }

    @Test
    void aCookieGivesAllThatItWasSealedWith() {
        for (int length = 0; length < 200; length++) {
            Session session = codec.create(
                    new SessionUser("1", "Zoë " + "n".repeat(length)), "agent", "::1", length % 2 == 0, NOW);
            String value = codec.seal(session);
            assertThat(codec.open(value, NOW)).isEqualTo(session);
        }
    }

    @Test
    void aRenewalKeepsTheTexts() {
        Session started = codec.create(new SessionUser("1", "Ann"), "Zoë's agent", "::1", false, NOW);
        String value = codec.seal(started);
        String renewed = codec.seal(new Timeouts(SETTINGS).renewed(codec.open(value, NOW), NOW + 5));
        Instant start = Instant.ofEpochMilli(NOW);
        Instant seen = start.plusMillis(5);
        assertThat(codec.open(renewed, NOW + 5).info())
                .isEqualTo(new SfSessionInfo(started.id(), "1", start, seen, seen.plus(IDLE), "Zoë's agent", "::1"));
    }

    @Test
    void aCookieOpensOnlyWhileItsKeyIsListed() {
        String value = seal("1");
        assertThat(codec.open(value, NOW).oldKey()).isFalse();
        assertThat(codec("n".repeat(32), KEY).open(value, NOW).oldKey()).isTrue();
        assertThat(codec("n".repeat(32)).open(value, NOW)).isNull();
    }

    private SessionCodec codec(String... keys) {
        return new SessionCodec(new Sealer(List.of(keys)), SETTINGS, SETTINGS.version(), rejections::add);
    }

    private String seal(String userId) {
        return codec.seal(codec.create(new SessionUser(userId, "Alice"), "agent", "127.0.0.1", false, NOW));
    }
}
