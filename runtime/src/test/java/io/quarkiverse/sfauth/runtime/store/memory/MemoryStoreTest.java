package io.quarkiverse.sfauth.runtime.store.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.cookie.Base64Url;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The promises at the memory store's bounds. The contract test covers the rest. */
class MemoryStoreTest {
    private static final Duration LIFE = Duration.ofHours(24);

    private final AtomicLong now = new AtomicLong(1_800_000_000_000L);
    private final MemoryStore store = new MemoryStore(now::get, LIFE, 100, 10_000);
    private final Random random = new Random(1);

    private String newId() {
        byte[] bits = new byte[16];
        random.nextBytes(bits);
        return Base64Url.encode(bits);
    }

    /** A session from before a restart, or from another node: the store has not seen it. */
    private SfSessionInfo unseen(String userId) {
        Instant start = Instant.ofEpochMilli(now.getAndIncrement());
        return new SfSessionInfo(newId(), userId, start, start, start.plus(LIFE), "", "");
    }

    private SfSessionInfo signedInAndOut(String userId) {
        SfSessionInfo session = unseen(userId);
        store.add(session)
                .chain(() -> store.remove(userId, session.id()))
                .await()
                .indefinitely();
        return session;
    }

    private static Predicate<SfSessionInfo> admittedBy(MemoryStore store) {
        return store::admit;
    }

    @Test
    void aRenewedSessionLivesForACallerWithItsOldTimes() {
        SfSessionInfo old = unseen("42");
        Instant end = old.expiresAt().plusSeconds(60);
        SfSessionInfo renewed = new SfSessionInfo(
                old.id(), "42", old.createdAt(), old.createdAt().plusSeconds(60), end, "", "");
        store.add(old).chain(() -> store.renew(renewed)).await().indefinitely();

        now.set(end.toEpochMilli() - 1);
        assertThat(store.find(old).await().indefinitely()).isPresent();
        now.set(end.toEpochMilli());
        assertThat(store.find(old).await().indefinitely()).isEmpty();
    }

    @Test
    void reachingTheBoundRevivesNoSessionAndEndsNoOther() {
        List<SfSessionInfo> bystanders =
                IntStream.range(0, 1000).mapToObj(i -> unseen("user" + i)).toList();
        List<SfSessionInfo> ended = IntStream.range(0, 20_000)
                .mapToObj(i -> signedInAndOut("user" + i))
                .toList();
        assertThat(ended).noneMatch(admittedBy(store));
        assertThat(bystanders).allMatch(admittedBy(store));
    }

    @Test
    void revokingAllPastTheBoundRevivesNoSession() {
        List<SfSessionInfo> ended =
                IntStream.range(0, 2000).mapToObj(i -> unseen("user" + i)).toList();
        ended.forEach(session -> store.removeAll(session.userId()).await().indefinitely());
        assertThat(ended).noneMatch(admittedBy(store));
    }

    @Test
    void oneUsersManySignOutsFoldIntoACutOffForThatUserAlone() {
        SfSessionInfo bystander = unseen("other");
        SfSessionInfo forgotten = unseen("busy");
        SfSessionInfo inUse = unseen("busy");
        store.add(inUse).await().indefinitely();
        List<SfSessionInfo> ended =
                Stream.generate(() -> signedInAndOut("busy")).limit(1000).toList();
        assertThat(ended).noneMatch(admittedBy(store));
        assertThat(admittedBy(store).test(forgotten)).isFalse();
        assertThat(List.of(bystander, inUse, unseen("busy"))).allMatch(admittedBy(store));
    }

    @Test
    void aRevocationLastsAsLongAsItsSessionCould() {
        List<SfSessionInfo> ended = new ArrayList<>();
        for (int hour = 0; hour < 100; hour++) {
            ended.add(signedInAndOut("user" + hour));
            now.addAndGet(Duration.ofHours(1).toMillis());
            assertThat(ended)
                    .noneMatch(session -> store.isAlive(session).await().indefinitely());
        }
        assertThat(admittedBy(store).test(ended.get(0)))
                .as("forgotten, long after its cookie expired")
                .isTrue();
    }

    @Test
    void everyWayOfEndingASessionHoldsWhileTheListGrows() {
        MemoryStore large = new MemoryStore(now::get, LIFE, 100_000, 10_000);
        List<SfSessionInfo> live = new ArrayList<>();
        List<SfSessionInfo> ended = new ArrayList<>();
        for (int step = 0; step < 10_000; step++) {
            SfSessionInfo added = unseen("user" + random.nextInt(2000));
            large.add(added).await().indefinitely();
            live.add(added);
            SfSessionInfo one = live.get(random.nextInt(live.size()));
            List<SfSessionInfo> gone = List.of(one);
            switch (random.nextInt(20)) {
                case 0 -> large.remove(one.userId(), one.id()).await().indefinitely();
                case 1 -> large.move(one, newId()).await().indefinitely();
                case 2 -> {
                    large.removeAll(one.userId()).await().indefinitely();
                    now.incrementAndGet();
                    gone = live.stream()
                            .filter(session -> session.userId().equals(one.userId()))
                            .toList();
                }
                default -> gone = List.of();
            }
            assertThat(gone).noneMatch(admittedBy(large));
            gone.forEach(live::remove);
            ended.addAll(gone);
        }
        assertThat(ended).hasSizeGreaterThan(1000).noneMatch(admittedBy(large));
        assertThat(live).hasSizeGreaterThan(5000).allMatch(admittedBy(large));
        large.removeEveryone().await().indefinitely();
        assertThat(live).noneMatch(admittedBy(large));
    }

    @Test
    void anIdOfAnotherFormIsListedAndEndedWithoutTheIndex() {
        SfSessionInfo like = unseen("user");
        SfSessionInfo odd = new SfSessionInfo(
                ".".repeat(22), "user", like.createdAt(), like.lastSeenAt(), like.expiresAt(), "", "");
        assertThat(admittedBy(store).test(odd)).isTrue();
        assertThat(store.list("user").await().indefinitely()).containsExactly(odd);
        store.remove("user", odd.id()).await().indefinitely();
        assertThat(admittedBy(store).test(odd)).isFalse();
    }

    @Test
    void aListedIdAdmitsNoOtherUser() {
        SfSessionInfo listed = unseen("one");
        store.add(listed).chain(() -> store.removeAll("other")).await().indefinitely();
        SfSessionInfo borrowed = new SfSessionInfo(
                listed.id(), "other", listed.createdAt(), listed.lastSeenAt(), listed.expiresAt(), "", "");
        assertThat(admittedBy(store).test(borrowed)).isFalse();
    }

    @Test
    void theListIsBoundedAndExpiredSessionsMakeRoom() {
        IntStream.range(0, 100)
                .forEach(i -> store.add(unseen("user" + i)).await().indefinitely());
        SfSessionInfo unlisted = unseen("late");
        store.add(unlisted).await().indefinitely();
        assertThat(admittedBy(store).test(unlisted)).isTrue();
        assertThat(store.list("late").await().indefinitely()).isEmpty();

        now.addAndGet(LIFE.toMillis());
        SfSessionInfo listed = unseen("late");
        store.add(listed).await().indefinitely();
        assertThat(store.list("late").await().indefinitely()).containsExactly(listed);
    }

    @Test
    void oneUsersManySessionsLeaveRoomForTheServerDataOfOthers() {
        SfServerDataStore.Blob blob = new SfServerDataStore.Blob(1, new byte[500]);
        Predicate<String> writes = user -> store.write(unseen(user), 0, blob)
                .onFailure()
                .recoverWithItem(false)
                .await()
                .indefinitely();
        assertThat(Stream.generate(() -> "busy").limit(90).filter(writes)).hasSize(2);
        assertThat(List.of("a", "b", "c", "d", "e")).allMatch(writes);
    }
}
