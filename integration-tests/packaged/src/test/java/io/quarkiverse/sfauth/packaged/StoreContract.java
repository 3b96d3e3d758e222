package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens.Marked;
import io.quarkiverse.sfauth.runtime.feature.tokens.WithTokens;
import io.quarkiverse.sfauth.support.Waits;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every store promises. They differ only on a session that they never saw. */
abstract class StoreContract {
    static final Duration IDLE = Duration.ofHours(2);

    final AtomicLong now = new AtomicLong();
    String user;
    SfSessionStore store;

    /** A store whose entries are apart from those of any other name. */
    abstract SfSessionStore open(String name);

    boolean unknownIsAlive() {
        return false;
    }

    /** More than Redis gives in one page. */
    int mostOfOneUser() {
        return 300;
    }

    @BeforeEach
    void openStore() {
        now.set(1_800_000_000_000L);
        user = "ü {x} '%:" + UUID.randomUUID();
        store = open("shop");
    }

    static <T> T await(Uni<T> result) {
        return result.await().atMost(Duration.ofSeconds(30));
    }

    SfSessionInfo unseen(String userId) {
        Instant start = Instant.ofEpochMilli(now.get());
        return new SfSessionInfo(
                UUID.randomUUID().toString(), userId, start, start, start.plus(IDLE), "Agent \"1\" '; --", "::1");
    }

    SfSessionInfo added(String userId) {
        SfSessionInfo session = unseen(userId);
        await(store.add(session));
        return session;
    }

    SfSessionInfo renewed(SfSessionInfo session) {
        Instant at = Instant.ofEpochMilli(now.get());
        return new SfSessionInfo(
                session.id(),
                session.userId(),
                session.createdAt(),
                at,
                at.plus(IDLE),
                session.userAgent(),
                session.address());
    }

    boolean isAlive(SfSessionInfo session) {
        return await(store.isAlive(session));
    }

    @Test
    void anAddedSessionIsAliveAndListedWhole() {
        SfSessionInfo first = added(user);
        SfSessionInfo second = added(user);
        added(user + "x");
        assertThat(isAlive(first)).isTrue();
        assertThat(await(store.list(user))).containsExactlyInAnyOrder(first, second);
        assertThat(await(store.list("nobody"))).isEmpty();
    }

    @Test
    void aSessionItNeverSawMeansWhatTheStoreSays() {
        assertThat(isAlive(unseen(user))).isEqualTo(unknownIsAlive());
    }

    @Test
    void removingEndsThatSessionAlone() {
        SfSessionInfo ended = added(user);
        SfSessionInfo kept = added(user);
        await(store.remove(user, ended.id()));
        assertThat(isAlive(ended)).isFalse();
        assertThat(isAlive(kept)).isTrue();
        assertThat(await(store.list(user))).containsExactly(kept);
    }

    @Test
    void removingWhatIsAbsentOrAnotherUsersSucceedsAndDoesNothing() {
        SfSessionInfo session = added(user);
        await(store.remove("other", session.id()));
        await(store.remove(user, "absent"));
        await(store.removeAll("other"));
        assertThat(isAlive(session)).isTrue();
    }

    @Test
    void aUserCanSignInWithinTheMillisecondOfRemovingAll() {
        List<SfSessionInfo> ended = List.of(added(user), added(user));
        SfSessionInfo others = added(user + "x");
        await(store.removeAll(user));
        SfSessionInfo fresh = added(user);
        assertThat(ended).noneMatch(this::isAlive);
        assertThat(List.of(fresh, others)).allMatch(this::isAlive);
        assertThat(await(store.list(user))).containsExactly(fresh);
    }

    @Test
    void anExpiredSessionIsDeadAndUnlisted() {
        SfSessionInfo session = added(user);
        now.addAndGet(IDLE.toMillis());
        assertThat(isAlive(session)).isFalse();
        assertThat(await(store.list(user))).isEmpty();
    }

    @Test
    void aRenewalMovesTheExpiryForwardAndNeverBack() {
        SfSessionInfo session = added(user);
        now.addAndGet(IDLE.toMillis() - 1);
        SfSessionInfo renewed = renewed(session);
        await(store.renew(renewed));
        await(store.renew(session));
        now.addAndGet(IDLE.toMillis() - 1);
        assertThat(isAlive(renewed)).isTrue();
        assertThat(await(store.list(user))).containsExactly(renewed);
    }

    @Test
    void aRenewalNeverRevivesEvenInARace() {
        List<SfSessionInfo> sessions =
                Stream.generate(() -> added(user)).limit(20).toList();
        now.addAndGet(1000);
        Waits.together(40, number -> {
            SfSessionInfo session = sessions.get(number / 2);
            await(number % 2 == 0 ? store.renew(renewed(session)) : store.remove(user, session.id()));
        });
        SfSessionInfo last = added(user);
        await(store.removeAll(user).chain(() -> store.renew(renewed(last))));
        sessions.forEach(session -> await(store.renew(renewed(session))));
        assertThat(sessions).noneMatch(this::isAlive);
        assertThat(isAlive(last)).isFalse();
        assertThat(await(store.list(user))).isEmpty();
    }

    @Test
    void aBurstOfLookUpsGetsEachItsOwnAnswer() {
        SfSessionInfo alive = added(user);
        SfSessionInfo dead = added(user);
        await(store.remove(user, dead.id()));
        List<Boolean> expected =
                IntStream.range(0, 1500).mapToObj(i -> i % 3 == 0).toList();
        assertThat(await(Uni.join()
                        .all(expected.stream()
                                .map(is -> store.isAlive(is ? alive : dead))
                                .toList())
                        .andFailFast()))
                .isEqualTo(expected);
    }

    @Test
    void idsThatADatabaseWouldCallEqualAreDifferentUsers() {
        List<String> ids = Stream.of(
                        "ann",
                        "Ann",
                        "ann ",
                        "änn",
                        "a\u0308nn",
                        "an_",
                        "a%",
                        "a\\",
                        "ß",
                        "ss",
                        "😀",
                        "😁",
                        "?",
                        "1",
                        "01",
                        "1.0")
                .map(id -> user + id)
                .collect(Collectors.toCollection(ArrayList::new));
        // The longest that a callback may carry, alike up to the last byte.
        String longest = UUID.randomUUID() + "李".repeat(329);
        ids.addAll(List.of(longest + "a", longest + "b"));
        List<SfSessionInfo> sessions = ids.stream().map(this::added).toList();

        for (SfSessionInfo session : sessions) {
            assertThat(isAlive(session)).isTrue();
            assertThat(await(store.list(session.userId()))).containsExactly(session);
            await(store.removeAll(session.userId()));
            assertThat(isAlive(session)).isFalse();
        }
    }

    @Test
    void sessionIdsCompareExactly() {
        SfSessionInfo session = added(user);

        await(store.remove(user, session.id().toUpperCase(Locale.ROOT)));
        await(store.remove(user, session.id() + " "));

        assertThat(isAlive(session)).isTrue();
    }

    @Test
    void twoAppsOnOneServerKeepApart() {
        SfSessionInfo session = added(user);
        SfSessionStore other = open("blog");
        assertThat(await(other.list(user))).isEmpty();
        await(other.removeAll(user));
        assertThat(isAlive(session)).isTrue();
    }

    SfSessionStateStore states() {
        assumeTrue(store instanceof SfSessionStateStore);
        return (SfSessionStateStore) store;
    }

    Optional<State> state(SfSessionInfo session) {
        return await(states().find(session));
    }

    @Test
    void aGenerationOnlyRisesAndOutlastsRenewals() {
        SfSessionInfo session = added(user);
        SfSessionInfo other = added(user);
        assertThat(state(session)).contains(State.INITIAL);
        Instant at = session.createdAt();
        for (long generation : new long[] {1, 3, 1L << 32, Long.MAX_VALUE - 1, Long.MAX_VALUE}) {
            at = at.plusMillis(1);
            await(states().raise(session, generation, at));
            await(states().raise(session, generation, at.plusSeconds(1)));
            await(states().raise(session, generation - 1, at.plusSeconds(1)));
            assertThat(state(session)).contains(new State(generation, at, 0));
        }
        now.addAndGet(1000);
        await(store.renew(renewed(session)));
        assertThat(state(session)).contains(new State(Long.MAX_VALUE, at, 0));
        assertThat(state(other)).contains(State.INITIAL);
        assertThat(await(store.list(user))).containsExactlyInAnyOrder(renewed(session), other);
    }

    @Test
    void ofGenerationsThatRaceTheHighestStays() {
        SfSessionStateStore states = states();
        SfSessionInfo session = added(user);
        Waits.together(8, number -> await(states.raise(session, number + 1L, Instant.ofEpochSecond(number + 1L))));
        assertThat(state(session)).contains(new State(8, Instant.ofEpochSecond(8), 0));
    }

    @Test
    void neitherAGenerationNorAMarkRevives() {
        List<Consumer<SfSessionInfo>> endings = List.of(
                session -> await(store.remove(user, session.id())),
                session -> await(store.removeAll(user)),
                session -> now.addAndGet(IDLE.toMillis()));
        for (Consumer<SfSessionInfo> ending : endings) {
            SfSessionInfo session = added(user);
            await(states().raise(session, 1, session.createdAt()));
            ending.accept(session);

            await(states().raise(session, 2, session.createdAt()));
            await(states().markRefreshed(user, 7));
            assertThat(state(session)).isEmpty();
            assertThat(isAlive(session)).isFalse();
            assertThat(await(store.list(user))).isEmpty();
        }
    }

    @Test
    void aMarkReachesEachSessionThatTheUserHasNow() {
        SfSessionInfo first = added(user);
        SfSessionInfo others = added(user + "x");
        await(states().raise(first, 1, first.createdAt()));
        await(states().markRefreshed(user, Long.MIN_VALUE + 1));
        SfSessionInfo second = added(user);
        await(store.renew(first));
        assertThat(state(first)).contains(new State(1, first.createdAt(), Long.MIN_VALUE + 1));
        assertThat(state(second)).contains(State.INITIAL);

        await(states().markRefreshed(user, -1));
        await(states().raise(first, 2, first.createdAt()));
        assertThat(state(first)).contains(new State(2, first.createdAt(), -1));
        assertThat(state(second)).contains(new State(0, Instant.EPOCH, -1));
        assertThat(state(others)).contains(State.INITIAL);
    }

    SfServerDataStore data() {
        return (SfServerDataStore) store;
    }

    boolean write(SfSessionInfo session, long expected, long version) {
        return await(data().write(session, expected, new Blob(version, new byte[] {0, -1, (byte) version})));
    }

    long version(SfSessionInfo session) {
        return await(data().read(session)).map(Blob::version).orElse(0L);
    }

    /** Takes all the steps, and gives what each found. */
    static List<List<SfSessionInfo>> walk(Uni<Step> first) {
        List<List<SfSessionInfo>> found = new ArrayList<>();
        for (Optional<Uni<Step>> next = Optional.of(first); next.isPresent(); ) {
            Step step = await(next.get());
            found.add(step.sessions());
            next = step.next();
        }
        return found;
    }

    @Test
    void aMegabyteOfServerDataComesBackWhole() {
        SfSessionInfo session = added(user);
        byte[] bytes = new byte[1 << 20];
        new Random(1).nextBytes(bytes);
        assertThat(version(session)).isZero();
        assertThat(await(data().write(session, 0, new Blob(Long.MIN_VALUE + 1, bytes))))
                .isTrue();

        assertThat(await(data().read(session)).orElseThrow().sealed()).isEqualTo(bytes);
        assertThat(version(added(user))).isZero();
        assertThat(write(session, Long.MIN_VALUE + 3, 5)).isFalse();
        assertThat(write(session, Long.MIN_VALUE + 1, 5)).isTrue();
    }

    @Test
    void ofWritesThatExpectOneVersionExactlyOneWins() {
        SfSessionInfo session = added(user);
        for (int round = 1; round <= 10; round++) {
            long before = version(session);
            long first = round * 100L;
            List<Long> winners = new CopyOnWriteArrayList<>();
            Waits.together(4, number -> {
                if (write(session, before, first + number)) {
                    winners.add(first + number);
                }
            });
            assertThat(winners).containsExactly(version(session));
        }
    }

    @Test
    void serverDataEndsWithItsSessionAndAWriteRevivesNothing() {
        List<Consumer<SfSessionInfo>> endings = List.of(
                session -> await(store.remove(user, session.id())),
                session -> await(store.removeAll(user)),
                session -> walk(((SfSessionDirectory) store).removeEveryone()),
                session -> now.addAndGet(IDLE.toMillis()));
        for (Consumer<SfSessionInfo> ending : endings) {
            SfSessionInfo session = added(user);
            assertThat(write(session, 0, 1)).isTrue();
            ending.accept(session);

            assertThat(write(session, 1, 2) || write(session, 0, 2)).isFalse();
            assertThat(version(session)).isZero();
            assertThat(isAlive(session)).isFalse();
            assertThat(await(store.list(user))).isEmpty();
        }
    }

    @Test
    void serverDataLivesAsLongAsItsSessionIsRenewed() {
        SfSessionInfo session = added(user);
        write(session, 0, 1);
        now.addAndGet(IDLE.toMillis() - 1);
        SfSessionInfo renewed = renewed(session);
        await(store.renew(renewed));
        now.addAndGet(IDLE.toMillis() - 1);
        added(user);
        assertThat(version(renewed)).isOne();
    }

    @Test
    void everyoneIsListedInStepsAndRemovedWithinOneApp() {
        SfSessionStore neighbour = store;
        SfSessionInfo neighbours = added(user);
        store = open("sho");
        SfSessionDirectory directory = (SfSessionDirectory) store;
        added("expired");
        now.addAndGet(IDLE.toMillis() - 1);
        List<SfSessionInfo> crowd = IntStream.range(0, 700)
                .mapToObj(number -> unseen(user + (number < mostOfOneUser() ? 0 : number)))
                .toList();
        await(Multi.createFrom()
                .iterable(crowd)
                .onItem()
                .transformToUni(store::add)
                .merge(50)
                .onItem()
                .ignoreAsUni());
        await(neighbour.renew(renewed(neighbours)));
        now.incrementAndGet();

        List<List<SfSessionInfo>> steps = walk(directory.listEveryone());
        assertThat(steps).allMatch(step -> step.size() < crowd.size());
        assertThat(steps.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(crowd);

        walk(directory.removeEveryone());
        SfSessionInfo fresh = added(user);
        assertThat(walk(directory.listEveryone()).stream().flatMap(List::stream))
                .containsExactly(fresh);
        assertThat(await(Uni.join()
                        .all(crowd.stream().map(store::isAlive).toList())
                        .andFailFast()))
                .containsOnly(false);
        assertThat(isAlive(fresh)).isTrue();
        assertThat(await(neighbour.list(user))).hasSize(1);
    }

    SfTokenStore tokens() {
        return ((WithTokens) store).tokens();
    }

    Stored newToken(String userId) {
        Instant start = Instant.ofEpochMilli(now.get());
        return new Stored(
                Sha256.hexOf(UUID.randomUUID().toString()),
                UUID.randomUUID().toString(),
                userId,
                "李".repeat(1024),
                "😀 '\"" + "x".repeat(195),
                Set.of("a:b", "'".repeat(1996)),
                start,
                start.plus(IDLE),
                Optional.empty());
    }

    Stored addedToken(String userId) {
        Stored token = newToken(userId);
        assertThat(await(tokens().addToken(token, 100))).isTrue();
        return token;
    }

    Optional<Stored> found(Stored token) {
        return await(tokens().findToken(token.hash()));
    }

    @Test
    void aTokenIsFoundAndListedWholeUntilItExpires() {
        Stored token = addedToken(user);
        addedToken(user.toUpperCase(Locale.ROOT));
        addedToken(user + " ");
        assertThat(found(token)).contains(token);
        assertThat(found(newToken(user))).isEmpty();
        assertThat(await(tokens().listTokens(user))).containsExactly(token);
        assertThat(await(((WithTokens) open("blog")).tokens().findToken(token.hash())))
                .isEmpty();

        now.addAndGet(IDLE.toMillis());
        assertThat(found(token)).isEmpty();
        assertThat(await(tokens().listTokens(user))).isEmpty();
        assertThat(await(tokens().addToken(newToken(user), 1))).isTrue();
    }

    @Test
    void tokensEndOnlyByTheirOwnUsersRemovalAndNoUseRevivesOne() {
        Stored first = addedToken(user);
        Stored second = addedToken(user);
        SfSessionInfo session = added(user);
        await(tokens().removeToken(user, first.id())
                .chain(() -> tokens().removeToken("other", second.id()))
                .chain(() -> tokens().removeTokens("other")));
        await(tokens().markTokenUsed(first, first.createdAt()));
        assertThat(found(first)).isEmpty();
        assertThat(isAlive(session)).isTrue();

        await(store.removeAll(user));
        walk(((SfSessionDirectory) store).removeEveryone());
        assertThat(await(tokens().listTokens(user))).containsExactly(second);
        await(tokens().removeTokens(user));
        assertThat(found(second)).isEmpty();
    }

    @Test
    void everyonesTokensAreRemovedWithinOneApp() {
        SfTokenStore neighbour = ((WithTokens) open("blog")).tokens();
        Stored neighbours = newToken(user);
        await(neighbour.addToken(neighbours, 1));
        List<Stored> crowd = IntStream.range(0, 520)
                .mapToObj(number -> addedToken(user + number / 10))
                .toList();
        SfSessionInfo session = added(user);

        walk(((SfTokenDirectory) tokens()).removeEveryonesTokens());

        assertThat(await(Uni.join()
                        .all(crowd.stream()
                                .map(token -> tokens().findToken(token.hash()))
                                .toList())
                        .andFailFast()))
                .allMatch(Optional::isEmpty);
        assertThat(found(addedToken(user))).isPresent();
        assertThat(isAlive(session)).isTrue();
        assertThat(await(neighbour.findToken(neighbours.hash()))).contains(neighbours);
    }

    @Test
    void ofTwoNodesThatNoteAUseOnlyTheFirstWrites() {
        Stored token = addedToken(user);
        Instant first = token.createdAt().plusSeconds(1);
        await(tokens().markTokenUsed(token, first).chain(() -> tokens().markTokenUsed(token, first.plusSeconds(1))));
        assertThat(found(token).flatMap(Stored::lastUsedAt)).contains(first);

        await(tokens().markTokenUsed(found(token).orElseThrow(), first.plusSeconds(60)));
        assertThat(await(tokens().listTokens(user)).get(0).lastUsedAt()).contains(first.plusSeconds(60));
    }

    @Test
    void aBurstOfNewTokensFillsTheLimitExactly() {
        List<Boolean> answers = new CopyOnWriteArrayList<>();
        Waits.together(20, number -> answers.add(await(tokens().addToken(newToken(user), 7))));
        assertThat(answers).filteredOn(added -> added).hasSize(7);
        assertThat(await(tokens().listTokens(user))).hasSize(7);
    }

    @Test
    void aSharedStoreGivesARefreshMarkWithEachOfTheUsersTokens() {
        assumeTrue(tokens() instanceof MarkedTokens);
        MarkedTokens marks = (MarkedTokens) tokens();
        List<Stored> mine = List.of(addedToken(user), addedToken(user));
        Stored ended = addedToken(user);
        Stored others = addedToken(user + "x");
        await(marks.markRefreshed(user, 1));
        await(tokens().removeToken(user, ended.id()));
        await(marks.markRefreshed(user, Long.MIN_VALUE + 1));
        await(marks.markRefreshed("nobody", 2));

        for (Stored token : mine) {
            assertThat(await(marks.findMarked(token.hash()))).contains(new Marked(token, Long.MIN_VALUE + 1));
        }
        assertThat(await(marks.findMarked(others.hash()))).contains(new Marked(others, 0));
        assertThat(found(ended)).isEmpty();
        assertThat(await(tokens().listTokens(user))).containsExactlyInAnyOrderElementsOf(mine);
        assertThat(await(tokens().addToken(newToken(user), 3))).isTrue();
    }
}
