package io.quarkiverse.sfauth.runtime.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.config.TestSettings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.session.CookieRejected.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Remembering a cookie changes no answer. */
class SessionCodecTest {
    private static final long NOW = 1_800_000_000_000L;
    private static final Duration IDLE = Duration.ofHours(2);

    private final List<Reason> rejections = new ArrayList<>();
    private final SessionCodec codec = new SessionCodec(
            new Sealer(List.of("k".repeat(32))),
            TestSettings.of("session.idle-timeout=" + IDLE).session(),
            rejections::add);

    @Test
    void aRememberedCookieStillExpires() {
        String value = remembered("1");
        assertThat(codec.open(value, NOW + IDLE.toMillis() - 1)).isNotNull();
        assertThat(codec.open(value, NOW + IDLE.toMillis())).isNull();
        assertThat(rejections).containsExactly(Reason.EXPIRED);
    }

    @Test
    void noAlteredFormOfARememberedCookieOpens() {
        String value = remembered("1");
        for (int at = 0; at < value.length(); at++) {
            char other = value.charAt(at) == 'A' ? 'B' : 'A';
            assertThat(codec.open(value.substring(0, at) + other + value.substring(at + 1), NOW))
                    .isNull();
            assertThat(codec.open(value.substring(at + 1), NOW)).isNull();
        }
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
        RecentCookies recent = new RecentCookies(Long.MAX_VALUE);
        assertThat(rememberedOf(crowd(recent, 20_000), recent)).isGreaterThan(19_000);
    }

    @Test
    void aSmallHeapRemembersFewAndMakesRoomForTheActive() {
        RecentCookies recent = new RecentCookies(1 << 20);
        List<String> crowd = crowd(recent, 2000);
        assertThat(rememberedOf(crowd, recent)).isEqualTo(64);

        String newcomer = seal("newcomer");
        Session session = codec.open(newcomer, NOW);
        recent.offer(newcomer, session, NOW);
        assertThat(recent.get(newcomer, NOW)).isNull();
        recent.offer(newcomer, session, NOW);
        assertThat(recent.get(newcomer, NOW)).isSameAs(session);
        assertThat(rememberedOf(crowd, recent)).isEqualTo(63);

        String late = seal("late");
        long later = NOW + Duration.ofMinutes(6).toMillis();
        recent.offer(late, session, later);
        assertThat(recent.get(late, later)).isSameAs(session);
    }

    @Test
    void anIdleCookieMakesWayBeforeAnEmptySlotIsTaken() {
        RecentCookies oneRow = new RecentCookies(0);
        String idle = crowd(oneRow, 1).get(0);
        String next = seal("next");
        long later = NOW + Duration.ofMinutes(6).toMillis();
        oneRow.offer(next, codec.open(next, later), later);
        assertThat(oneRow.get(idle, later)).isNull();
        assertThat(oneRow.get(next, later)).isNotNull();
    }

    @Test
    void aLongCookieOpensWithoutBeingRemembered() {
        String value = seal("x".repeat(1000));
        codec.open(value, NOW);
        Session second = codec.open(value, NOW);
        assertThat(codec.open(value, NOW)).isEqualTo(second).isNotSameAs(second);
    }

    private List<String> crowd(RecentCookies recent, int users) {
        List<String> values =
                IntStream.range(0, users).mapToObj(user -> seal("u" + user)).toList();
        values.forEach(value -> recent.offer(value, codec.open(value, NOW), NOW));
        return values;
    }

    private static long rememberedOf(List<String> values, RecentCookies recent) {
        return values.stream().filter(value -> recent.get(value, NOW) != null).count();
    }

    private String remembered(String userId) {
        String value = seal(userId);
        codec.open(value, NOW);
        Session second = codec.open(value, NOW);
        assertThat(codec.open(value, NOW)).isNotNull().isSameAs(second);
        return value;
    }

    private String seal(String userId) {
        return codec.seal(codec.create(new SessionUser(userId, "Alice"), "agent", "127.0.0.1", false, NOW));
    }
}
