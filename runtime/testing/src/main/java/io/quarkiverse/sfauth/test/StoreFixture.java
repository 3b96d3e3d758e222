package io.quarkiverse.sfauth.test;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;

/** The store under test, its clock, and what the tests of each interface share. */
abstract class StoreFixture {
    /** How long the sessions and tokens of these tests live. */
    protected static final Duration IDLE = Duration.ofHours(2);

    private final AtomicLong now = new AtomicLong();

    /** An id that no other test has, with characters that a store may have to escape. */
    protected String user = "";

    @SuppressWarnings("NullAway.Init") // Before each test.
    protected SfSessionStore store;

    /** Is called before each test. The store may hold what earlier tests left, and some tests remove all that it holds. */
    protected abstract SfSessionStore open();

    /** Whether the store takes the time from {@link #clock}. If not, the tests that need time to pass are skipped. */
    protected boolean followsClock() {
        return true;
    }

    /** Whether a session that the store never saw is alive, as in a store that only records sign-outs. */
    protected boolean unknownIsAlive() {
        return false;
    }

    /** Where the clock stands when a test begins. */
    protected Instant startOfTest() {
        return Instant.now();
    }

    /** Stands still until a test moves it. */
    protected final Clock clock() {
        InstantSource source = () -> Instant.ofEpochMilli(now.get());
        return source.withZone(ZoneOffset.UTC);
    }

    protected final void advance(Duration by) {
        assumeTrue(followsClock(), "The store does not follow the test's clock");
        now.addAndGet(by.toMillis());
    }

    @BeforeEach
    final void openStore() {
        now.set(startOfTest().toEpochMilli());
        user = "ü {x} '%:" + UUID.randomUUID();
        store = open();
    }

    /** Skips the test unless the store implements that interface. */
    static <T> T as(Object store, Class<T> type) {
        assumeTrue(type.isInstance(store), "The store does not implement " + type.getSimpleName());
        return type.cast(store);
    }

    /** Runs so many copies of the task at once, each with its number. */
    static void together(int count, IntConsumer task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            CompletableFuture<Boolean> go = new CompletableFuture<>();
            CompletableFuture<?>[] runs = IntStream.range(0, count)
                    .mapToObj(number -> go.thenRunAsync(() -> task.accept(number), threads))
                    .toArray(CompletableFuture<?>[]::new);
            go.complete(true);
            CompletableFuture.allOf(runs).join();
        } finally {
            threads.shutdownNow();
        }
    }

    /** Each way in which a session of {@link #user} can end in this store. */
    final List<Consumer<SfSessionInfo>> endings() {
        List<Consumer<SfSessionInfo>> endings = new ArrayList<>();
        endings.add(session -> await(store.remove(user, session.id())));
        endings.add(session -> await(store.removeAll(user)));
        if (store instanceof SfSessionDirectory directory) {
            endings.add(session -> walk(directory.removeEveryone()));
        }
        if (followsClock()) {
            endings.add(session -> advance(IDLE));
        }
        return endings;
    }

    protected static <T> T await(Uni<T> result) {
        return result.await().atMost(Duration.ofSeconds(30));
    }

    /** Takes all the steps, and gives what each found. */
    protected static List<List<SfSessionInfo>> walk(Uni<Step> first) {
        List<List<SfSessionInfo>> found = new ArrayList<>();
        for (Optional<Uni<Step>> next = Optional.of(first); next.isPresent(); ) {
            Step step = await(next.get());
            found.add(step.sessions());
            next = step.next();
        }
        return found;
    }

    protected final SfSessionInfo unseen(String userId) {
        Instant start = clock().instant();
        return new SfSessionInfo(
                UUID.randomUUID().toString(), userId, start, start, start.plus(IDLE), "Agent \"1\" '; --", "::1");
    }

    protected final SfSessionInfo added(String userId) {
        SfSessionInfo session = unseen(userId);
        await(store.add(session));
        return session;
    }

    protected final SfSessionInfo renewed(SfSessionInfo session) {
        Instant at = clock().instant();
        return new SfSessionInfo(
                session.id(),
                session.userId(),
                session.createdAt(),
                at,
                at.plus(IDLE),
                session.userAgent(),
                session.address());
    }

    protected final boolean isAlive(SfSessionInfo session) {
        return await(store.isAlive(session));
    }
}
