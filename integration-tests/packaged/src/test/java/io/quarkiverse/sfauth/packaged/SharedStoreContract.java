package io.quarkiverse.sfauth.packaged;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.SqlServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two app processes on one real store. */
abstract class SharedStoreContract extends PackagedContract {
    private static final Duration CACHE_TTL = Duration.ofMillis(500);

    private final Build build;
    private final StoreServer server;
    App second;

    SharedStoreContract(Build build, StoreServer server) {
        this.build = build;
        this.server = server;
        server.start();
    }

    @Override
    public App start(String... options) {
        List<String> all = new ArrayList<>(server.appOptions());
        all.add("-Dquarkus.sf-auth.store.cache-ttl=" + CACHE_TTL);
        all.addAll(List.of(options));
        return build.start(all);
    }

    @BeforeAll
    void startSecond() {
        second = start();
    }

    @AfterAll
    void stopSecond() {
        second.close();
        server.close();
    }

    @Test
    void aSignInBegunOnOneNodeEndsOnTheOtherAndASignOutReachesBoth() {
        Client client = app.client();
        assertThat(client.at(second.port())
                        .finish(client.begin("/private/who"), "42")
                        .status())
                .isEqualTo(302);
        Client copy = client.copy();
        assertThat(copy.get("/private/who").body()).isEqualTo("42");

        client.at(second.port()).post("/auth/logout");
        assertThat(copy.at(second.port()).get("/who").body()).isEqualTo("nobody");
        // These are other processes, so their clocks cannot be moved.
        Waits.pause(CACHE_TTL);
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void aUserCanSignInAgainRightAfterRevokingAll() {
        Client laptop = app.client().signIn("again");
        Client phone = second.client().signIn("again");
        assertThat(laptop.post("/private/revoke-all").status()).isEqualTo(204);
        assertThat(laptop.signIn("again")
                        .at(second.port())
                        .get("/private/sessions")
                        .json())
                .hasSize(1);
        assertThat(phone.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void sessionsAndSignOutsOutliveARestartOfBothNodes() {
        Client stays = app.client().signIn("stays");
        Client left = app.client().signIn("left");
        left.copy().post("/auth/logout");
        app.close();
        second.close();
        startApp();
        startSecond();
        for (App node : List.of(app, second)) {
            assertThat(stays.at(node.port()).get("/who").body()).isEqualTo("stays");
            assertThat(left.at(node.port()).get("/who").body()).isEqualTo("nobody");
        }
    }

    @Test
    void aKilledStoreLetsNobodyInAndAllRecovers() {
        survives(server::kill, server::start);
    }

    @Test
    void aFrozenStoreLetsNobodyInAndAllRecovers() {
        survives(server::freeze, server::thaw);
    }

    private void survives(Runnable outage, Runnable recovery) {
        List<Client> clients = IntStream.range(0, 40)
                .mapToObj(number -> app.client().signIn("u" + number))
                .toList();
        Client leaver = app.client().signIn("leaver");
        assertThat(clients.get(0).get("/private/who").body()).isEqualTo("u0");
        String token =
                bearer(leaver.post("/private/tokens").json().path("secret").asText());
        outage.run();
        try {
            Waits.pause(CACHE_TTL);
            Waits.together(clients.size(), number -> {
                Client client = clients.get(number);
                for (String page : List.of("/private/who", "/annotated", "/vault/cart")) {
                    Answer answer = client.get(page);
                    assertThat(answer.outcome()).isEqualTo("503 store_unavailable");
                    assertThat(answer.setCookies()).isEmpty();
                }
                assertThat(client.get("/who").body()).isEqualTo("nobody");
                assertThat(app.client().get("/who").body()).isEqualTo("nobody");
            });
            assertThat(app.client().get("/api/orders", token).outcome()).isEqualTo("503 store_unavailable");
            assertThat(leaver.copy().post("/auth/logout").body()).contains("could not be recorded");
            assertThat(leaver.get("/private/who").status()).isEqualTo(302);
        } finally {
            recovery.run();
        }
        for (App node : List.of(app, second)) {
            Waits.until(
                    "the node has recovered",
                    () -> clients.stream()
                            .allMatch(client ->
                                    client.at(node.port()).get("/private/who").status() == 200));
            assertThat(node.client().signIn("new").get("/private/who").body()).isEqualTo("new");
            Waits.until(
                    "the sign-out is recorded",
                    () -> leaver.at(node.port()).get("/private/who").status() == 302);
        }
    }

    @Test
    void aSignOutOnOneNodeEndsAStreamOnTheOther() {
        Client client = app.client().signIn("streams");
        try (Held ending = Held.stream(client, "/private/events");
                Held staying = Held.stream(app.client().signIn("streams"), "/private/events")) {
            client.at(second.port()).post("/auth/logout");
            ending.awaitEnd();
            assertThat(staying.hasEnded()).isFalse();
        }
    }

    @Test
    void aThousandUpdatesOnTwoNodesLoseNoneAndFailNone() {
        Updates.assertNoneIsLost(app, second);
    }

    @Test
    void serverDataIsSealedInTheStoreAndOutlivesARotationAsATokenDoes() {
        Client client = app.client().signIn(user);
        client.send("POST", "/vault/cart", "a plain secret");
        String token =
                bearer(client.post("/private/tokens").json().path("secret").asText());
        assertThat(dump(user)).hasSizeGreaterThan(100).doesNotContain("secret", "cart");

        String keys = "-Dquarkus.sf-auth.session.encryption-keys=new-" + App.KEY;
        for (String rotation : List.of(keys + "," + App.KEY, keys)) {
            try (App rotated = start(rotation)) {
                assertThat(client.at(rotated.port()).get("/vault/cart").body()).isEqualTo("a plain secret");
                assertThat(rotated.client().get("/api/orders", token).body()).isEqualTo(user);
            }
        }
    }

    @Test
    void aTokenCountsOnlyUnderAKeyThatItWasMadeOrUsedUnder() {
        Client owner = app.client().signIn("rotates");
        String used = bearer(owner.post("/private/tokens").json().path("secret").asText());
        String idle = bearer(owner.post("/private/tokens").json().path("secret").asText());
        String staging = "staging-" + App.KEY;
        String next = "next-" + App.KEY;

        withKeys(
                staging,
                client -> assertThat(client.get("/api/orders", used).outcome()).isEqualTo("401 invalid_token"));
        for (String keys : List.of(next + "," + App.KEY, "last-" + App.KEY + "," + next)) {
            withKeys(
                    keys,
                    client -> assertThat(client.get("/api/orders", used).body()).isEqualTo("rotates"));
        }
        withKeys("last-" + App.KEY, client -> {
            assertThat(client.get("/api/orders", used).body()).isEqualTo("rotates");
            assertThat(client.get("/api/orders", idle).outcome()).isEqualTo("401 invalid_token");
            assertThat(client.signIn("rotates").get("/private/tokens").json()).hasSize(2);
            client.post("/private/revoke-all");
            assertThat(client.get("/api/orders", used).outcome()).isEqualTo("401 invalid_token");
        });
    }

    private void withKeys(String keys, Consumer<Client> steps) {
        try (App other = start("-Dquarkus.sf-auth.session.encryption-keys=" + keys)) {
            steps.accept(other.client());
        }
    }

    private String dump(String userId) {
        return server instanceof RedisServer redis
                ? redis.ask("HGETALL sf-auth:{u:" + userId + "}:data")
                : ((SqlServer) server)
                        .ask(
                                "SELECT encode(sealed, 'escape') FROM sf_auth_sessions_data NATURAL JOIN sf_auth_sessions WHERE user_id = '"
                                        + userId + "'");
    }

    @Test
    void aTokenMadeOnOneNodeWorksOnTheOtherUntilItIsRevoked() {
        TokenChecks.assertMadeOnOneAndRevokedOnBoth(app, second, CACHE_TTL);
    }

    @Test
    void aRefreshOnOneNodeReachesATokenAndASessionOnTheOther() {
        String tokenUser = user + "-token";
        Client browser = app.client().signIn(user);
        String token = bearer(app.client()
                .signIn(tokenUser)
                .post("/private/tokens")
                .json()
                .path("secret")
                .asText());
        try (App other = start("-Dquarkus.sf-auth.role-resolver.cache-ttl=1H")) {
            Supplier<List<Integer>> statuses = () -> List.of(
                    browser.at(other.port()).get("/members").status(),
                    other.client().get("/api/members", token).status());
            assertThat(statuses.get()).containsOnly(403);
            List.of(user, tokenUser).forEach(id -> other.client().send("POST", "/members", id));
            assertThat(statuses.get()).containsOnly(403);

            List.of(user, tokenUser).forEach(id -> app.client().send("POST", "/members/refresh", id));
            Waits.until("both have the role", () -> statuses.get().equals(List.of(200, 200)));
        }
    }

    @Test
    void nothingInTheStoreWorksAsAToken() {
        String secret = app.client()
                .signIn(user)
                .post("/private/tokens")
                .json()
                .path("secret")
                .asText();
        String dump = server instanceof RedisServer redis
                ? redis.ask("HGETALL sf-auth:{u:" + user + "}:tokens") + " " + redis.ask("KEYS *{t:*")
                : ((SqlServer) server).ask("SELECT string_agg(t::text, ' ') FROM sf_auth_sessions_tokens t");
        assertThat(dump).contains("orders:read").doesNotContain(secret.substring(4, 14));
        Pattern.compile("\\w{16,}")
                .matcher(dump)
                .results()
                .forEach(word -> assertThat(app.client()
                                .get("/api/orders", bearer("sfa_" + word.group()))
                                .status())
                        .isEqualTo(401));
    }
}
