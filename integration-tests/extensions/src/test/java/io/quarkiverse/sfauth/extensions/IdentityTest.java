package io.quarkiverse.sfauth.extensions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.jwt.build.Jwt;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class IdentityTest {
    private static final String BASIC =
            "Authorization: Basic " + Base64.getEncoder().encodeToString("robot:beep".getBytes(UTF_8));

    @TestHTTPResource
    URI app;

    @Inject
    TestApp.ShiftedTime time;

    @Inject
    SfTokens tokens;

    private Client nobody() {
        return new Client(app.getPort());
    }

    private static String bearer() {
        return "Authorization: Bearer "
                + Jwt.issuer("https://tokens.invalid")
                        .upn("service")
                        .claim("sf_user_id", "1")
                        .signWithSecret("a-token-secret-for-tests-only-0123456789");
    }

    @Test
    void fiftyUsersAtOnceEachSeeThemselvesInEveryStyleOfCode() {
        Waits.together(50, number -> {
            Client client = TestApp.signIn(app, "u" + number);
            for (String style : List.of("blocking", "loop", "uni", "executor", "route")) {
                assertThat(client.get("/private/" + style).body()).as(style).isEqualTo("u" + number);
                assertThat(client.get("/open/" + style).body()).as(style).isEqualTo("u" + number);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"blocking", "loop", "uni", "executor", "route", "me"})
    void withNobodySignedInSfUserIsA401InEveryStyleOfCode(String style) {
        assertThat(nobody().get("/open/" + style).outcome()).isEqualTo("401 sign_in_required");
    }

    @Test
    void securedAndReroutedRoutesAreGuarded() {
        for (String path : List.of("/open/secured-route", "/open/reroute")) {
            Client client = nobody();
            assertThat(client.get(path, "Accept: text/html, */*").callbackRoute())
                    .endsWith("/auth/callback");
            assertThat(client.cookies()).hasSize(1);
            assertThat(TestApp.signIn(app, "42").get(path).body()).isEqualTo("42");
        }
    }

    @Test
    void bearerAndBasicCallersWorkAndAreNoSfUser() {
        for (Client client : List.of(nobody(), TestApp.signIn(app, "42"))) {
            assertThat(client.get("/api/caller", bearer()).body()).isEqualTo("service nobody");
            assertThat(client.get("/open/caller", bearer()).body()).isEqualTo("service nobody");
            assertThat(client.get("/open/caller", BASIC).body()).isEqualTo("robot nobody");
            for (String header : List.of(bearer(), BASIC)) {
                assertThat(client.get("/private/caller", header).outcome()).isEqualTo("401 sign_in_required");
                assertThat(client.get("/open/blocking", header).status()).isEqualTo(401);
                assertThat(client.get("/open/loop", header).status()).isEqualTo(401);
            }
        }
    }

    @Test
    void eachMechanismKeepsItsOwnChallenge() {
        Client signedIn = TestApp.signIn(app, "42");
        assertThat(nobody().get("/open/caller", "Accept: text/html, */*").status())
                .isEqualTo(302);
        for (Answer answer : List.of(
                nobody().get("/api/caller"),
                signedIn.get("/api/caller"),
                signedIn.get("/open/caller", "Authorization: Bearer bad"),
                signedIn.get("/private/caller", "Authorization: Bearer bad"))) {
            assertThat(answer.status()).isEqualTo(401);
            assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer");
        }
        assertThat(nobody().get("/open/caller", "Authorization: Basic eDp5").header("WWW-Authenticate"))
                .startsWithIgnoringCase("basic");
    }

    @Test
    void aWebSocketNeedsASessionAndOurOrigin() {
        String[] upgrade = upgradeFrom("https://x.invalid");
        assertThat(nobody().get("/private/socket", upgrade).outcome()).isEqualTo("401 sign_in_required");
        assertThat(TestApp.signIn(app, "42").get("/open/socket", upgrade).outcome())
                .isEqualTo("403 cross_site_request");
    }

    @ParameterizedTest
    @ValueSource(strings = {"private", "open"})
    void aWebSocketKnowsItsUserAndIsClosedAtTheAbsoluteTimeout(String area) throws Exception {
        time.shift = Duration.ofHours(-1).plusSeconds(4);
        Client client;
        try {
            client = TestApp.signIn(app, "42");
        } finally {
            time.shift = Duration.ZERO;
        }
        CompletableFuture<String> reply = new CompletableFuture<>();
        CompletableFuture<Integer> closed = new CompletableFuture<>();
        HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .header("Cookie", client.cookieHeader())
                .header("Origin", client.origin())
                .buildAsync(
                        URI.create("ws://localhost:" + app.getPort() + "/" + area + "/socket"),
                        new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                                reply.complete(text.toString());
                                return WebSocket.Listener.super.onText(socket, text, last);
                            }

                            @Override
                            public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
                                closed.complete(status);
                                return closed;
                            }
                        })
                .thenCompose(socket -> socket.sendText("I am ", true))
                .get(30, TimeUnit.SECONDS);
        assertThat(reply.get(30, TimeUnit.SECONDS)).isEqualTo("I am 42");
        assertThat(closed.get(30, TimeUnit.SECONDS)).isEqualTo(1008);
    }

    @Test
    void aSignOutEndsASocketWithItsReasonAndARoutesStream() {
        Client client = TestApp.signIn(app, "42");
        try (Held socket = Held.socket(client, "/private/socket");
                Held stream = Held.stream(client, "/private/ticks");
                Held others = Held.socket(TestApp.signIn(app, "7"), "/private/socket")) {
            client.post("/auth/logout");
            socket.awaitEnd();
            stream.awaitEnd();
            assertThat(socket.closeCode()).isEqualTo(1008);
            assertThat(others.hasEnded()).isFalse();
        }
    }

    @Test
    void aRouteForARoleThatTheUserLacksShowsOurPage() {
        assertThat(TestApp.signIn(app, "42").get("/open/admin-route").outcome()).isEqualTo("403 forbidden");
        assertThat(nobody().get("/open/annotated", BASIC).outcome()).isEqualTo("403");
    }

    @Test
    void aProxysHeaderThatNoMechanismWantsStillLeadsToTheProvider() {
        for (String path : List.of("/private/caller", "/open/caller")) {
            assertThat(nobody().get(path, "Accept: text/html,*/*", "Authorization: Negotiate abc")
                            .callbackRoute())
                    .endsWith("/auth/callback");
        }
    }

    @Test
    void aLookInAnyStyleOfCodeMakesTheResponsePrivate() {
        Client client = TestApp.signIn(app, "42");
        for (String style : List.of("blocking", "loop", "uni", "executor", "route")) {
            assertThat(client.get("/open/" + style).header("Cache-Control"))
                    .as(style)
                    .isEqualTo("private, no-store");
        }
        assertThat(client.get("/open/plain").header("Cache-Control")).isEmpty();
    }

    private static String[] upgradeFrom(String origin) {
        return new String[] {
            "Connection: Upgrade",
            "Upgrade: websocket",
            "Sec-WebSocket-Version: 13",
            "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
            "Origin: " + origin
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"/open/vault/loop", "/open/vault/blocking", "/open/vault/route", "/vault/loop"})
    void aCheckHoldsInEveryStyleOfCode(String path) {
        Client client = TestApp.signIn(app, "42");
        assertThat(nobody().get(path, "Accept: text/html, */*").callbackRoute()).endsWith("/auth/callback");
        assertThat(client.get(path).location()).contains("/open/otp?return_to=");

        client.post("/open/vault");
        assertThat(client.get(path).status()).isEqualTo(200);
        assertThat(client.get(path, BASIC).status()).isEqualTo(401);
        assertThat(client.get(path, bearer()).status()).isEqualTo(401);
    }

    @Test
    void aCheckHoldsForASocketAndForEachOfItsMessages() {
        Client client = TestApp.signIn(app, "42");
        assertThat(nobody().get("/open/vault/whole", upgradeFrom(client.origin()))
                        .status())
                .isEqualTo(401);
        assertThat(client.get("/open/vault/whole", upgradeFrom(client.origin())).outcome())
                .isEqualTo("401 check_required");
        assertThat(talk(client, "/open/vault/messages").get()).isEqualTo("refused");

        client.post("/open/vault");
        assertThat(talk(client, "/open/vault/whole").get()).isEqualTo("gold");
        Supplier<String> messages = talk(client, "/open/vault/messages");
        assertThat(messages.get()).isEqualTo("gold");
        time.shift = Duration.ofMinutes(5);
        try {
            assertThat(messages.get()).isEqualTo("refused");
        } finally {
            time.shift = Duration.ZERO;
        }
    }

    /** Opens a socket. Each call of the result sends a message, and gives the reply. */
    private Supplier<String> talk(Client client, String path) {
        return talk("Cookie: " + client.cookieHeader(), path);
    }

    private Supplier<String> talk(String line, String path) {
        String[] header = line.split(": ", 2);
        Queue<String> replies = new ConcurrentLinkedQueue<>();
        WebSocket open = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .header(header[0], header[1])
                .buildAsync(URI.create("ws://localhost:" + app.getPort() + path), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                        replies.add(text.toString());
                        return WebSocket.Listener.super.onText(socket, text, last);
                    }
                })
                .join();
        return () -> {
            open.sendText("?", true).join();
            Waits.until("there is a reply", () -> !replies.isEmpty());
            return replies.remove();
        };
    }

    String apiToken(String userId, String scope) {
        return Service.bearer(tokens.issue(new SessionUser(userId, "Ann"), "", Set.of(scope), Duration.ofDays(1))
                .await()
                .indefinitely()
                .secret());
    }

    private List<String> bothKinds(String scope) {
        return List.of(apiToken("42", scope), Service.bearer(new Service(4).token("42", scope)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"loop", "blocking", "route"})
    void bothKindsOfTokenWorkBesideJwtInEveryStyleOfCode(String style) {
        String path = "/open/shop/" + style;
        assertThat(bothKinds("orders"))
                .map(header -> nobody().get(path, header).body())
                .containsOnly("42");
        assertThat(bothKinds("other"))
                .map(header -> nobody().get(path, header).outcome())
                .containsOnly("403 insufficient_scope");
        assertThat(nobody().get(path, bearer()).status()).isIn(401, 403);
        assertThat(bothKinds("orders"))
                .map(header -> nobody().get("/open/caller", header).body())
                .containsExactly("42 42", "service:42 nobody");
        assertThat(bothKinds("orders"))
                .map(header -> nobody().get("/api/caller", header).status())
                .containsOnly(401);
    }

    @Test
    void aRouteOrASocketWithNoScopeTakesNoToken() {
        String token = apiToken("42", "orders");
        assertThat(nobody().post("/open/shop/route", token).outcome()).isEqualTo("403 insufficient_scope");
        assertThat(nobody().send("DELETE", "/open/shop/socket", "", token, "Upgrade: websocket")
                        .outcome())
                .isEqualTo("403 insufficient_scope");
        assertThat(new Client(app.getPort(), token)
                        .get("/open/shop/chat", upgradeFrom("https://x.invalid"))
                        .outcome())
                .isEqualTo("403 insufficient_scope");
        assertThat(nobody().get("/open/shop/based/by-its-name", token).body()).isEqualTo("named");
    }

    @Test
    void aTokensSocketIssuesNoToken() {
        assertThat(talk(apiToken("42", "orders"), "/open/shop/socket/mint").get())
                .isEqualTo("InsufficientScope");
    }

    @Test
    void aRevokedSessionsSocketGetsNoToken() {
        talk(TestApp.signIn(app, "crossed"), "/open/shop/crossed");
        assertThat(Shop.Crossed.OUTCOME).succeedsWithin(Duration.ofMinutes(1)).isEqualTo("UnauthorizedException");
        assertThat(tokens.list("crossed").await().indefinitely()).isEmpty();
    }

    @Test
    void aScopeHoldsForASocket() {
        assertThat(bothKinds("orders"))
                .map(header -> talk(header, "/open/shop/socket").get())
                .containsOnly("42");
        assertThat(bothKinds("other"))
                .map(header -> new Client(app.getPort(), header)
                        .get("/open/shop/socket", upgradeFrom("https://x.invalid"))
                        .outcome())
                .containsOnly("403 insufficient_scope");
    }
}
