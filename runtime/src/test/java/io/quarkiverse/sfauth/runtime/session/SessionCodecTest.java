package io.quarkiverse.sfauth.runtime.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.config.TestSettings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.session.CookieRejected.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Remembering a cookie changes no answer. */
class SessionCodecTest {
    private static final long NOW = 1_800_000_000_000L;
    private static final String KEY = "k".repeat(32);
    private static final Duration IDLE = Duration.ofHours(2);

    private final List<Reason> rejections = new ArrayList<>();
    private final RecentCookies recent = new RecentCookies(Long.MAX_VALUE);
    private final SessionCodec codec = codec(recent, KEY);

    @Test
    void aRememberedCookieStillExpires() {
        String value = remembered("1");
        assertThat(codec.open(value, NOW + IDLE.toMillis() - 1)).isNotNull();
        assertThat(codec.open(value, NOW + IDLE.toMillis())).isNull();
        assertThat(rejections).containsExactly(Reason.EXPIRED);
    }

    @Test
    void anExpiredCookieTakesNoSlot() {
        String value = seal("1");
        assertThat(codec.open(value, NOW + IDLE.toMillis())).isNull();
        assertThat(recent.get(value, NOW)).isNull();
    }

    @Test
    void noAlteredFormOfARememberedCookieOpens() {
        String value = remembered("1");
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
    void aRememberedCookieGivesAllThatItWasSealedWith() {
        for (int length = 0; length < 200; length++) {
            Session session = codec.create(
                    new SessionUser("1", "Zoë " + "n".repeat(length)), "agent", "::1", length % 2 == 0, NOW);
            String value = codec.seal(session);
            assertThat(codec.open(value, NOW)).isEqualTo(session);
            assertThat(recent.get(value, NOW)).isNotNull();
            assertThat(codec.open(value, NOW)).isEqualTo(session);
        }
    }

    @Test
    void aRenewalKeepsTheTextsThatNoRequestRead() {
        Session started = codec.create(new SessionUser("1", "Ann"), "Zoë's agent", "::1", false, NOW);
        String value = codec.seal(started);
        codec.open(value, NOW);
        String renewed = codec.seal(codec.renewed(codec.open(value, NOW), NOW + 5));
        Instant start = Instant.ofEpochMilli(NOW);
        Instant seen = start.plusMillis(5);
        assertThat(codec.open(renewed, NOW + 5).info())
                .isEqualTo(new SfSessionInfo(started.id(), "1", start, seen, seen.plus(IDLE), "Zoë's agent", "::1"));
    }

    @Test
    void aRememberedCookieIsNotDecryptedAndStillKnowsThatItsKeyIsOld() {
        String value = seal("1");
        assertThat(codec(recent, "n".repeat(32), KEY).open(value, NOW).oldKey()).isTrue();
        assertThat(codec(recent, "n".repeat(32)).open(value, NOW).oldKey()).isTrue();
    }

    @Test
    void usersWhoShareASlotEachGetTheirOwnSession() {
        List<String> values = new ArrayList<>();
        for (int user = 0; user < 10_000; user++) {
            values.add(remembered("u" + user));
        }
        for (int user = 0; user < values.size(); user++) {
            assertThat(codec.open(values.get(user), NOW).user().userId()).isEqualTo("u" + user);
        }
    }

    @Test
    void aCrowdThatFitsIsRememberedFromItsFirstRequests() {
        assertThat(rememberedOf(crowd(recent, 20_000), recent)).isGreaterThan(19_750);
    }

    @Test
    void aSmallHeapRemembersFewAndMakesRoomForTheActive() {
        RecentCookies few = new RecentCookies(1 << 20);
        SessionCodec small = codec(few, KEY);
        List<String> crowd = crowd(few, 2000);
        assertThat(rememberedOf(crowd, few)).isEqualTo(64);

        String newcomer = seal("newcomer");
        small.open(newcomer, NOW);
        assertThat(few.get(newcomer, NOW)).isNull();
        small.open(newcomer, NOW);
        assertThat(few.get(newcomer, NOW)).isNotNull();
        assertThat(small.open(newcomer, NOW).user().userId()).isEqualTo("newcomer");
        assertThat(rememberedOf(crowd, few)).isEqualTo(63);

        String late = seal("late");
        long later = NOW + Duration.ofMinutes(6).toMillis();
        small.open(late, later);
        assertThat(few.get(late, later)).isNotNull();
        assertThat(small.open(late, later).user().userId()).isEqualTo("late");
    }

    @Test
    void anIdleCookieMakesWayBeforeAnEmptySlotIsTaken() {
        RecentCookies oneRow = new RecentCookies(0);
        String idle = crowd(oneRow, 1).get(0);
        String next = seal("next");
        long later = NOW + Duration.ofMinutes(6).toMillis();
        codec(oneRow, KEY).open(next, later);
        assertThat(oneRow.get(idle, later)).isNull();
        assertThat(oneRow.get(next, later)).isNotNull();
    }

    @Test
    void aLongCookieOpensWithoutBeingRemembered() {
        String value = seal("x".repeat(1000));
        Session first = codec.open(value, NOW);
        assertThat(codec.open(value, NOW)).isNotNull().isEqualTo(first);
        assertThat(recent.get(value, NOW)).isNull();
    }

    private SessionCodec codec(RecentCookies cache, String... keys) {
        return new SessionCodec(
                new Sealer(List.of(keys)),
                TestSettings.of("session.idle-timeout=" + IDLE, "session.remember-for=30D")
                        .session(),
                rejections::add,
                cache);
    }

    private List<String> crowd(RecentCookies cache, int users) {
        List<String> values =
                IntStream.range(0, users).mapToObj(user -> seal("u" + user)).toList();
        SessionCodec opener = codec(cache, KEY);
        values.forEach(value -> opener.open(value, NOW));
        return values;
    }

    private static long rememberedOf(List<String> values, RecentCookies cache) {
        return values.stream().filter(value -> cache.get(value, NOW) != null).count();
    }

    private String remembered(String userId) {
        String value = seal(userId);
        codec.open(value, NOW);
        codec.open(value, NOW);
        assertThat(recent.get(value, NOW)).isNotNull();
        return value;
    }

    private String seal(String userId) {
        return codec.seal(codec.create(new SessionUser(userId, "Alice"), "agent", "127.0.0.1", false, NOW));
    }
}
