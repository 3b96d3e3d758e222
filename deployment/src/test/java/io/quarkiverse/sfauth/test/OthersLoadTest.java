package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What one user, or a flood, does must not reach the others. */
class OthersLoadTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            "sf.protected-paths=/private\nquarkus.thread-pool.max-threads=8", Stored.class, SlowObserver.class);

    @Singleton
    static class SlowObserver {
        static final CompletableFuture<Boolean> RELEASE = new CompletableFuture<>();
        static final AtomicInteger WAITING = new AtomicInteger();

        void signingIn(@Observes SfAuthEvent.SigningIn event) {
            if (event.user().userId().startsWith("slow")) {
                WAITING.incrementAndGet();
                RELEASE.join();
            }
        }
    }

    @Inject
    Recorded recorded;

    @Inject
    SfSessionManager manager;

    @Test
    void slowObserversTakeNoThreadFromTheAppsPages() {
        Client user = client().signIn("42");
        CompletableFuture<Void> signIns =
                CompletableFuture.runAsync(() -> Waits.together(40, number -> client().signIn("slow" + number)));
        Waits.until("more wait than the app has threads", () -> SlowObserver.WAITING.get() == 40);
        assertThat(user.get("/private").body()).isEqualTo("42");
        SlowObserver.RELEASE.complete(true);
        signIns.join();
    }

    @Test
    void aFloodOfBareCallbacksGetsBoundedLinesAndACountOfTheRest() {
        AtomicInteger sent = new AtomicInteger();
        Waits.until("lines are left out", () -> {
            Waits.together(
                    16,
                    number -> IntStream.range(0, 30).forEach(each -> {
                        client().get("/auth/callback");
                        sent.incrementAndGet();
                    }));
            return leftOut() > 0;
        });
        Waits.until(
                "each is logged or counted",
                () -> leftOut()
                                + recorded.log.stream()
                                        .filter(line -> line.startsWith("INFO sign-in-refused code=invalid_callback"))
                                        .count()
                        == sent.get());
    }

    private long leftOut() {
        return recorded.log.stream()
                .filter(line -> line.startsWith("INFO unlogged what=sign-in-refused"))
                .mapToLong(line -> Long.parseLong(line.split("count=", 2)[1]))
                .sum();
    }

    @Test
    void serverDataIsOpenedOffTheEventLoop() {
        assertThat(client().signIn("42").post("/stored/thread").body()).startsWith("sf-auth-server-data");
    }

    @Test
    void revokingOthersAlsoEndsThoseThatTheMemoryStoreHasNoRoomToList() {
        Client kept = client().signIn("busy");
        List<Client> others =
                Stream.generate(() -> client().signIn("busy")).limit(102).toList();
        manager.revokeOthers("busy", kept.get("/session-id").body()).await().indefinitely();
        assertThat(others).map(other -> other.get("/who").body()).containsOnly("nobody");
        assertThat(kept.get("/who").body()).isEqualTo("busy");
    }
}
