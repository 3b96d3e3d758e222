package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.test.OwnStore.Health;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The watch makes its rounds by real time, so a session that is ended on purpose shows that one has passed. */
class OpenConnectionsTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.protected-paths=/private/*", OwnStore.class, Streams.class);

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    private final List<Held> held = new ArrayList<>();

    @BeforeEach
    void mendTheStore() {
        OwnStore.health = Health.UP;
    }

    @AfterEach
    void hangUp() {
        held.forEach(Held::close);
        Waits.until("every source is cancelled", () -> Streams.SOURCES.get() == 0);
    }

    private List<Held> open(Client client) {
        List<Held> all = List.of(
                Held.stream(client, "/private/events", "Accept: text/event-stream"),
                Held.stream(client, "/private/events"),
                Held.stream(client, "/private/lines"),
                Held.socket(client, "/private/socket"));
        held.addAll(all);
        return all;
    }

    private void letARoundPass() {
        Client other = client().signIn("other");
        try (Held stream = Held.stream(other, "/private/events")) {
            other.post("/auth/logout");
            stream.awaitEnd();
        }
    }

    @Test
    void aStreamThatBeginsAfterItsRequestSignedOutIsNobodys() {
        Held stream = Held.stream(client().signIn("42"), "/private/leave");
        held.add(stream);
        letARoundPass();
        assertThat(stream.hasEnded()).isFalse();
    }

    @Test
    void aSignOutEndsThatSessionsConnectionsAndNoOthers() {
        Client laptop = client().signIn("42");
        List<Held> ending = open(laptop);
        List<Held> staying = open(client().signIn("42"));
        // A socket is held only weakly.
        System.gc();
        laptop.post("/auth/logout");
        ending.forEach(Held::awaitEnd);
        assertThat(staying).noneMatch(Held::hasEnded);
        Waits.until("their sources are cancelled", () -> Streams.SOURCES.get() == 3);

        manager.revokeAll("42").await().indefinitely();
        staying.forEach(Held::awaitEnd);
    }

    @Test
    void anotherNodesRevocationIsLearnedWithOneLookUpForEachCacheTtl() {
        List<Held> connections = open(client().signIn("42"));
        int before = OwnStore.LOOKUPS.get();
        time.advance(Duration.ofSeconds(1));
        Waits.until("the store is asked", () -> OwnStore.LOOKUPS.get() > before);
        letARoundPass();
        letARoundPass();
        // One for each of the two other sessions.
        assertThat(OwnStore.LOOKUPS).hasValue(before + 3);

        OwnStore.SESSIONS.clear();
        time.advance(Duration.ofSeconds(1));
        connections.forEach(Held::awaitEnd);
    }

    @Test
    void theIdleTimeoutEndsNoneAndTheAbsoluteTimeoutAll() {
        Client client = client().signIn("42");
        String id = client.get("/session-id").body();
        List<Held> connections = open(client);
        for (int hour = 1; hour <= 3; hour++) {
            time.advance(Duration.ofHours(1));
            Waits.until(
                    "the store still has the session",
                    () -> OwnStore.SESSIONS.get(id).lastSeenAt().toEpochMilli() == time.now());
        }
        letARoundPass();
        assertThat(connections).noneMatch(Held::hasEnded);
        assertThat(client.get("/who").body()).isEqualTo("nobody");

        time.advance(Duration.ofHours(21));
        connections.forEach(Held::awaitEnd);
    }

    @Test
    void anOutageEndsNone() {
        List<Held> connections = open(client().signIn("42"));
        int before = OwnStore.LOOKUPS.get();
        OwnStore.health = Health.FAILING;
        time.advance(Duration.ofSeconds(1));
        Waits.until("two rounds have failed", () -> OwnStore.LOOKUPS.get() >= before + 2);
        assertThat(connections).noneMatch(Held::hasEnded);
    }

    @Test
    void overHttp2OnlyTheStreamEnds() throws Exception {
        Client leaver = client().signIn("42");
        HttpClient browser = HttpClient.newHttpClient();
        browser.send(request(leaver, "/who"), HttpResponse.BodyHandlers.discarding());
        HttpResponse<InputStream> ending =
                browser.send(request(leaver, "/private/events"), HttpResponse.BodyHandlers.ofInputStream());
        browser.send(request(client().signIn("7"), "/private/events"), HttpResponse.BodyHandlers.ofInputStream())
                .body()
                .skipNBytes(1);
        assertThat(ending.version()).isEqualTo(HttpClient.Version.HTTP_2);

        leaver.post("/auth/logout");
        Waits.until("one source is cancelled", () -> Streams.SOURCES.get() == 1);
        assertThatThrownBy(ending.body()::readAllBytes).isInstanceOf(IOException.class);
        letARoundPass();
        Waits.until("the other goes on", () -> Streams.SOURCES.get() == 1);
        manager.revokeAll("7").await().indefinitely();
    }

    private static HttpRequest request(Client client, String path) {
        return HttpRequest.newBuilder(URI.create(Apps.url(path)))
                .header("Cookie", client.cookieHeader())
                .build();
    }
}
