package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private/*
            quarkus.http.auth.permission.policy.paths=/policy/*
            quarkus.http.auth.permission.policy.policy=authenticated
            """);

    private static final Duration RENEWAL_DUE = Duration.ofMinutes(30);

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    private String id;
    private Client client;

    @BeforeEach
    void signIn() {
        id = UUID.randomUUID().toString();
        client = client("User-Agent: Test/1").signIn(id);
    }

    @Test
    void anIdleSessionEndsOnTheServer() {
        time.advance(Duration.ofHours(2).minusMillis(1));
        assertThat(client.copy().get("/who").body()).isEqualTo(id);
        time.advance(Duration.ofMillis(1));
        assertThat(client.get("/who").body()).isEqualTo("nobody");
        assertThat(client.get("/private/x").status()).isEqualTo(302);
    }

    @Test
    void aBusySessionEndsAtTheAbsoluteTimeout() {
        for (int hour = 1; hour < 24; hour++) {
            time.advance(Duration.ofHours(1));
            assertThat(client.get("/who").body()).isEqualTo(id);
        }
        time.advance(Duration.ofHours(1));
        assertThat(client.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void aSessionIsRenewedNowAndThenAndKeepsItsId() {
        String sessionId = client.get("/session-id").body();
        time.advance(RENEWAL_DUE.minusSeconds(1));
        assertThat(client.get("/who").setCookies()).isEmpty();
        time.advance(Duration.ofSeconds(1));
        Answer renewed = client.get("/who");
        assertThat(renewed.setCookies())
                .singleElement()
                .asString()
                .startsWith("sf_auth=")
                .contains("Max-Age=7200");
        assertThat(renewed.header("Cache-Control")).isEqualTo("private, no-store");
        assertThat(client.get("/who").setCookies()).isEmpty();
        assertThat(client.get("/session-id").body()).isEqualTo(sessionId);
    }

    @Test
    void aPublicResponseCarriesNoRenewal() {
        time.advance(RENEWAL_DUE);
        for (String page : List.of("/open/logo.txt", "/cached?as=Public,max-age=60", "/cached?as=s-maxage=60")) {
            Answer answer = client.get(page);
            assertThat(answer.setCookies()).as(page).isEmpty();
            assertThat(answer.header("Cache-Control")).doesNotContain("private");
        }
        Answer unchanged = client.get(
                "/open/logo.txt",
                "If-Modified-Since: " + client.get("/open/logo.txt").header("Last-Modified"));
        assertThat(unchanged.status()).isEqualTo(304);
        assertThat(unchanged.setCookies()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/private/f.txt",
                "/policy/f.txt",
                "/annotated-cached",
                "/annotated",
                "/cached?as=max-age=60&put=x",
                "/cached?as=public,s-maxage=9&put=x"
            })
    void aGuardedOrPersonalResponseIsPrivate(String page) {
        Answer answer = client.get(page);
        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.header("Cache-Control")).startsWith("private").doesNotContain("public", "s-maxage");
    }

    @Test
    void readingProtectedStaticFilesKeepsASessionAlive() {
        time.advance(RENEWAL_DUE);
        assertThat(client.get("/private/f.txt").setCookies()).hasSize(1);
    }

    @Test
    void ourCookieIsFoundAmongJunk() {
        String ours = client.cookieHeader();
        for (String header : List.of(
                "sf_auth=junk; " + ours,
                ours + "; sf_auth=junk",
                "a=\"open; " + ours + "; b",
                "{\"j\": [1, 2]};;=;" + ours + " ;é=\\",
                "$Version=\"1\"; " + ours.replace("=", "=\"") + "\"",
                "sf_auth; sf_auth=; " + ours + "; " + ours)) {
            assertThat(client.get("/who", "Cookie: " + header).body())
                    .as(header)
                    .isEqualTo(id);
        }
        assertThat(client.get("/who", "Cookie: a=1", "Cookie: " + ours, "Cookie: sf_auth=junk")
                        .body())
                .isEqualTo(id);
    }

    @Test
    void ourCookieIsFoundOverHttp2() throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(Apps.url("/who")))
                .header("Cookie", "a=1")
                .header("Cookie", client.cookieHeader())
                .build();
        HttpClient http = HttpClient.newHttpClient();
        http.send(request, HttpResponse.BodyHandlers.discarding());
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
        assertThat(response.body()).isEqualTo(id);
    }

    @Test
    void liveCookiesOfTwoUsersMeanNobody() {
        Client other = client().signIn("other");
        String both = "Cookie: " + client.cookieHeader() + "; " + other.cookieHeader();
        assertThat(client.get("/who", both).body()).isEqualTo("nobody");
        Answer callback =
                client.get(LoopbackProvider.callback("/auth/callback", id, "Ann", LoopbackProvider.keyFor(id)), both);
        assertThat(callback.status()).isEqualTo(401);
        assertThat(callback.body()).contains("Sign out");
        other.post("/auth/logout");
        assertThat(client.get("/who", both).body()).isEqualTo(id);
    }

    @Test
    void aDamagedCookieOrOneOfAnotherKindMeansNobody() {
        Client beginner = client();
        beginner.begin("/private/x");
        String pending = beginner.cookies().values().iterator().next();
        String value = client.cookies().get("sf_auth");
        for (String bad : List.of(
                value.substring(1),
                value + "A",
                value + "=",
                pending,
                "%",
                client.get("/session-id").body())) {
            assertThat(client.get("/who", "Cookie: sf_auth=" + bad).body()).isEqualTo("nobody");
        }
    }

    @Test
    void awayFromLoopbackOnlyTheHostPrefixedNameIsRead() {
        Client remote = client("Host: app.invalid");
        Answer answer = remote.finish(remote.begin("/private/x"), id);
        assertThat(answer.setCookies())
                .anyMatch(cookie ->
                        cookie.matches("__Host-sf_auth=[\\w-]+; Max-Age=7200; Path=/; Secure; HttpOnly; SameSite=Lax"));
        assertThat(remote.get("/who").body()).isEqualTo(id);
        assertThat(remote.get("/who", "Cookie: " + remote.cookieHeader().replace("__Host-", ""))
                        .body())
                .isEqualTo("nobody");
        remote.post("/auth/logout");
        assertThat(remote.cookies()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "localhost,sf_auth",
        "LOCALHOST:1,sf_auth",
        "shop.localhost:1,sf_auth",
        "127.0.0.2:1,sf_auth",
        "[::1],sf_auth",
        "[::1]:1,sf_auth",
        "notlocalhost,__Host-sf_auth",
        "127.0.0.1.x.invalid,__Host-sf_auth",
        "[2001:db8::1]:1,__Host-sf_auth"
    })
    void onlyALoopbackHostGetsPlainCookies(String host, String name) {
        assertThat(client("Host: " + host).signIn(id).cookies()).containsOnlyKeys(name);
    }

    @Test
    void theSignOutPageEndsNothing() {
        Answer page = client.get("/auth/logout");
        assertThat(page.body()).contains("<form method=\"post\" action=\"" + Apps.url("/auth/logout") + "\">");
        assertThat(page.header("Content-Security-Policy")).contains("frame-ancestors 'none'");
        assertThat(client.send("DELETE", "/auth/logout", "").status()).isEqualTo(405);
        assertThat(client.get("/who").body()).isEqualTo(id);
    }

    @Test
    void signingOutKillsCopiesOfTheCookieEvenWithARenewalDue() {
        Client copy = client.copy();
        time.advance(RENEWAL_DUE);
        assertThat(client.post("/auth/logout").location()).isEqualTo(Apps.url("/auth/logout/done"));
        assertThat(client.cookies()).isEmpty();
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void aSlowRequestCannotUndoASignOut() throws Exception {
        time.advance(RENEWAL_DUE);
        CompletableFuture<Answer> slow =
                CompletableFuture.supplyAsync(() -> client.get("/slow"), task -> new Thread(task).start());
        CompletableFuture<String> release = Endpoints.SLOW_REQUESTS.poll(30, TimeUnit.SECONDS);
        client.post("/auth/logout");
        release.complete("done");
        assertThat(slow.get().setCookies()).isEmpty();
        assertThat(client.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void theAppCanSignOutItself() {
        Client copy = client.copy();
        time.advance(RENEWAL_DUE);
        assertThat(client.post("/leave").body()).isEqualTo("nobody");
        assertThat(client.get("/flashes").body()).isEqualTo("{notice=bye}");
        assertThat(client.cookies()).isEmpty();
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void theManagerListsAndRevokesOnlyThatUsersSessions() {
        time.advance(Duration.ofSeconds(1));
        Client phone = client().signIn(id);
        Client other = client().signIn("other");
        List<SfSessionInfo> sessions = manager.list(id).await().indefinitely();
        assertThat(sessions)
                .extracting(SfSessionInfo::id)
                .containsExactly(
                        phone.get("/session-id").body(),
                        client.get("/session-id").body());
        assertThat(sessions.get(1).userAgent()).isEqualTo("Test/1");
        assertThat(sessions.get(1).address()).isEqualTo("127.0.0.1");

        manager.revoke(id, other.get("/session-id").body()).await().indefinitely();
        manager.revoke(id, sessions.get(0).id()).await().indefinitely();
        assertThat(List.of(phone, client, other))
                .extracting(each -> each.get("/who").body())
                .containsExactly("nobody", id, "other");

        manager.revokeAll(id).await().indefinitely();
        assertThat(client.get("/who").body()).isEqualTo("nobody");
        assertThat(client.signIn(id).get("/who").body()).isEqualTo(id);
    }
}
