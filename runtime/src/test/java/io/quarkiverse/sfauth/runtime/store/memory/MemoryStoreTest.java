package io.quarkiverse.sfauth.runtime.store.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The promises at the memory store's bounds. The contract test covers the rest. */
class MemoryStoreTest {
    private static final Duration LIFE = Duration.ofHours(24);

    private final AtomicLong now = new AtomicLong(1_800_000_000_000L);
    private final MemoryStore store = new MemoryStore(now::get, LIFE, 100, 10_000);

    /** A session from before a restart, or from another node: the store has not seen it. */
    private SfSessionInfo unseen(String userId) {
        Instant start = Instant.ofEpochMilli(now.getAndIncrement());
        return new SfSessionInfo(UUID.randomUUID().toString(), userId, start, start, start.plus(LIFE), "", "");
    }

    private SfSessionInfo signedInAndOut(String userId) {
        SfSessionInfo session = unseen(userId);
        store.add(session)
                .chain(() -> store.remove(userId, session.id()))
                .await()
                .indefinitely();
        return session;
    }

    @Test
    void reachingTheBoundRevivesNoSessionAndEndsNoOther() {
        List<SfSessionInfo> bystanders =
                IntStream.range(0, 1000).mapToObj(i -> unseen("user" + i)).toList();
        List<SfSessionInfo> ended = IntStream.range(0, 20_000)
                .mapToObj(i -> signedInAndOut("user" + i))
                .toList();
        assertThat(ended).noneMatch(store::admit);
        assertThat(bystanders).allMatch(store::admit);
    }

    @Test
    void revokingAllPastTheBoundRevivesNoSession() {
        List<SfSessionInfo> ended =
                IntStream.range(0, 2000).mapToObj(i -> unseen("user" + i)).toList();
        ended.forEach(session -> store.removeAll(session.userId()).await().indefinitely());
        assertThat(ended).noneMatch(store::admit);
    }

    @Test
    void oneUsersManySignOutsFoldIntoACutOffForThatUserAlone() {
        SfSessionInfo bystander = unseen("other");
        SfSessionInfo forgotten = unseen("busy");
        SfSessionInfo inUse = unseen("busy");
        store.add(inUse).await().indefinitely();
        List<SfSessionInfo> ended =
                Stream.generate(() -> signedInAndOut("busy")).limit(1000).toList();
        assertThat(ended).noneMatch(store::admit);
        assertThat(store.admit(forgotten)).isFalse();
        assertThat(List.of(bystander, inUse, unseen("busy"))).allMatch(store::admit);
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
        assertThat(store.admit(ended.get(0)))
                .as("forgotten, long after its cookie expired")
                .isTrue();
    }

    @Test
    void theListIsBoundedAndExpiredSessionsMakeRoom() {
        IntStream.range(0, 100)
                .forEach(i -> store.add(unseen("user" + i)).await().indefinitely());
        SfSessionInfo unlisted = unseen("late");
        store.add(unlisted).await().indefinitely();
        assertThat(store.admit(unlisted)).isTrue();
        assertThat(store.list("late").await().indefinitely()).isEmpty();

        now.addAndGet(LIFE.toMillis());
        SfSessionInfo listed = unseen("late");
        store.add(listed).await().indefinitely();
        assertThat(store.list("late").await().indefinitely()).containsExactly(listed);
    }
}
