package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfRefusal;
import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.test.OwnStore.Health;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokensTest {
    private static final Service BILLING = new Service(4);

    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            """
            sf.tokens.paths=/api/*,/private/*,/role,/name,/data/*,/cached
            sf.tokens.unscoped-paths=/api/x,/api/moved,/api/elsewhere,/api/mint/*,/private/*,/role,/name,/data/*,/cached
            sf.tokens.max-per-user=3
            sf.protected-paths=/private/*,/admin/*
            sf.allowed-user-ids=1,42,7,refused,roleless
            sf.roles.admin=1
            sf.error-page=/oops
            sf.store.timeout=1S
            sf.paseto.issuer=billing
            sf.paseto.audience=shop
            quarkus.arc.exclude-types=OwnStore
            sf.paseto.v4-public=""" + BILLING.publicKey(),
            Orders.class,
            OwnStore.class,
            OwnTokenStore.class,
            Streams.class,
            Partners.class,
            Minting.class,
            Resolver.class);

    @Singleton
    static class Resolver implements SfRoleResolver {
        static volatile boolean banned;

        @Override
        public Set<String> roles(SfUser user) {
            return switch (user.userId()) {
                case "refused" -> throw new SfRefusal("Pay first");
                case "roleless" -> throw new IllegalStateException("down");
                case "7" -> Set.of("admin");
                case "1" -> {
                    if (banned) {
                        throw new SfRefusal("Banned");
                    }
                    yield Set.of();
                }
                default -> Set.of();
            };
        }

        void reroute(@Observes Router router) {
            router.get("/api/moved").handler(context -> context.reroute("/private/events"));
            router.get("/api/elsewhere").handler(context -> context.reroute("/admin/x"));
        }
    }

    /** Another mechanism, whose callers the app makes users. */
    @Singleton
    static class Partners implements HttpAuthenticationMechanism {
        @Override
        public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
            return Uni.createFrom()
                    .item(
                            !context.request().headers().contains("Partner")
                                    ? null
                                    : QuarkusSecurityIdentity.builder()
                                            .setPrincipal(() -> "partner")
                                            .addAttribute("sf_user_id", "42")
                                            .build());
        }

        @Override
        public Uni<ChallengeData> getChallenge(RoutingContext context) {
            return Uni.createFrom().nullItem();
        }
    }

    @Inject
    TestTime time;

    @Inject
    SfTokens tokens;

    @Inject
    SfSessionManager sessions;

    @Inject
    Recorded recorded;

    @BeforeEach
    void reset() {
        OwnStore.health = Health.UP;
        OwnStore.LOOKUPS.set(0);
        OwnTokenStore.TOKENS.clear();
        OwnTokenStore.MARKS.set(0);
        Resolver.banned = false;
        sessions.refresh("1");
        recorded.log.clear();
    }

    private SfTokens.Issued issue(String userId, String label, Duration lifetime, String... scopes) {
        return tokens.issue(new SessionUser(userId, "Ann"), label, Set.of(scopes), lifetime)
                .await()
                .indefinitely();
    }

    private String header(String userId, String... scopes) {
        return bearer(issue(userId, "script", Duration.ofDays(1), scopes).secret());
    }

    private String paseto(String more) {
        return BILLING.sign(
                "{'iss':'billing','aud':'shop','exp':'" + Instant.ofEpochMilli(time.now() + 60_000) + "'" + more + "}");
    }

    private void assertInvalid(String token, String reason) {
        recorded.log.clear();
        Answer answer =
                client().signIn("42").get("/api/x", bearer(token), "Accept: text/html", "Sec-Fetch-Mode: navigate");
        assertThat(answer.outcome()).as(token).isEqualTo("401 invalid_token");
        assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer error=\"invalid_token\"");
        assertThat(answer.json().path("detail").asText()).isEqualTo("The bearer token is wrong, expired or revoked.");
        assertThat(recorded.log)
                .as(token)
                .anyMatch(line -> line.contains("token-refused") && line.contains("reason=" + reason));
    }

    @Test
    void aTokenIsItsUserWithThatUsersRights() {
        assertThat(client(header("42")).get("/api/x").body()).isEqualTo("42");
        assertThat(client().signIn("7")
                        .get("/name", header("42").replace("Bearer ", "bEARER  "))
                        .body())
                .isEqualTo("Ann");
        assertThat(client(header("42")).get("/role").outcome()).isEqualTo("403 forbidden");
        assertThat(client(header("1")).get("/role").body()
                        + client(header("7")).get("/role").body())
                .isEqualTo("17");
        assertThat(client(header("stranger")).get("/api/x").outcome()).isEqualTo("403 user_not_allowed");
        assertThat(client(header("refused")).get("/api/x").body()).contains("user_not_allowed", "Pay first");
        assertThat(client(header("roleless")).get("/api/x").outcome()).isEqualTo("503 roles_unavailable");
    }

    @Test
    void aRequestWithATokenSetsNoCookieAndNeedsNoOriginCheck() {
        Client client = client().signIn("7");
        String token = header("42");
        time.advance(Duration.ofHours(1));
        for (String path : List.of("/data/text", "/data/text?flash=true")) {
            Answer answer = client.send("POST", path, "x", token, "Sec-Fetch-Site: cross-site");
            assertThat(answer.body()).isEqualTo("stored");
            assertThat(answer.setCookies()).isEmpty();
        }
        assertThat(client.get("/cached?as=public", token).header("Cache-Control"))
                .startsWith("private");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin/x",
                "/annotated",
                "/api/../admin/x",
                "/api/..%2fadmin/f.txt",
                "/api/%2e%2e/admin/x",
                "/api/..;/admin/x",
                "/api%2F..%2Fadmin/f.txt",
                "/api/elsewhere"
            })
    void outsideItsPathsATokenOpensNothing(String path) {
        assertThat(client(header("42")).get(path).status()).isEqualTo(401);
        assertThat(client(bearer(paseto(""))).get(path).status()).isEqualTo(401);
    }

    @Test
    void aTokenNeedsOneOfTheNearestScopesAndASessionNone() {
        Client reader = client(header("42", "orders:read"));
        Answer listed = reader.get("/api/orders");
        assertThat(listed.body() + " " + listed.header("Cache-Control")).startsWith("orders private");
        Answer refused = reader.post("/api/orders");
        assertThat(refused.outcome()).isEqualTo("403 insufficient_scope");
        assertThat(refused.header("WWW-Authenticate"))
                .isEqualTo("Bearer error=\"insufficient_scope\", scope=\"orders:write\"");
        assertThat(reader.get("/api/orders/ledger").outcome()).isEqualTo("403 insufficient_scope");
        assertThat(client(header("42", "orders:write", "ledger"))
                        .get("/api/orders/ledger")
                        .body())
                .isEqualTo("ledger");

        Client browser = client().signIn("42");
        assertThat(browser.get("/api/orders/ledger").body()).isEqualTo("ledger");
        assertThat(browser.get("/api/orders", header("42", "ORDERS:READ", "orders", "*"))
                        .outcome())
                .isEqualTo("403 insufficient_scope");
        assertThat(browser.get("/api/orders/token").outcome()).isEqualTo("401 sign_in_required");
        assertThat(client().post("/api/orders").header("WWW-Authenticate")).isEqualTo("Bearer, sf-auth");
    }

    @Test
    void noTokenPassesACheck() {
        assertThat(client().signIn("42")
                        .get("/api/orders/checked", header("42", "orders:read"))
                        .outcome())
                .isEqualTo("401 check_required");
        assertThat(client().get("/api/orders/checked", bearer(paseto(",'scope':'orders:read'")))
                        .outcome())
                .isEqualTo("401 check_required");
    }

    @Test
    void aTokenEndsByRevocationOrExpiryAndNotWithASignOut() {
        SfTokens.Issued revoked = issue("42", "a\"b", Duration.ofDays(1));
        SfTokens.Issued expires = issue("42", "later", Duration.ofMillis(500));
        client().signIn("42").post("/auth/logout");
        tokens.revoke("7", revoked.info().id())
                .chain(() -> tokens.revoke("42", revoked.secret()))
                .await()
                .indefinitely();
        for (SfTokens.Issued token : List.of(revoked, expires)) {
            assertThat(client().get("/api/x", bearer(token.secret())).body()).isEqualTo("42");
        }
        tokens.revoke("42", revoked.info().id()).await().indefinitely();
        assertThat(recorded.log)
                .anyMatch(line -> line.startsWith(
                        "INFO token-issue user=\"42\" token=" + revoked.info().id() + " label=\"a\\\"b\""))
                .contains(
                        "INFO token-revoke user=\"42\" token=" + revoked.info().id());
        assertThat(recorded.log + " " + revoked + OwnTokenStore.TOKENS).doesNotContain("sfa_");

        assertInvalid(revoked.secret(), "unknown");
        assertThat(client().get("/api/x", bearer(expires.secret())).body()).isEqualTo("42");
        time.advance(Duration.ofMillis(500));
        assertInvalid(expires.secret(), "unknown");
    }

    @Test
    void revokingAllOfAUsersSessionsEndsTheirTokensToo() {
        String secret = issue("42", "", Duration.ofDays(1)).secret();
        Client others = client(header("7"));
        assertThat(client(bearer(secret)).get("/api/x").body()).isEqualTo("42");
        sessions.revokeAll("42").await().indefinitely();
        assertThat(recorded.log).contains("INFO token-revoke user=\"42\" token=*");
        assertInvalid(secret, "unknown");
        assertThat(others.get("/api/x").body()).isEqualTo("7");
    }

    @Test
    void aSessionThatAnotherNodeHasJustRevokedGetsNoToken() {
        Client client = client().signIn("42");
        assertThat(client.get("/who").body()).isEqualTo("42");
        OwnStore.SESSIONS.clear();
        assertThat(client.post("/api/mint").status()).isEqualTo(401);
        assertThat(OwnTokenStore.TOKENS).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/mint", "/api/mint/executor", "/api/mint/route"})
    void aTokenIssuesNoOther(String page) {
        assertThat(client(header("42")).post(page).outcome()).isEqualTo("403 insufficient_scope");
        assertThat(OwnTokenStore.TOKENS).hasSize(1);
        assertThat(client().signIn("42").post(page).body()).startsWith("sfa_");
    }

    @Test
    void aUserWhomTheResolverRefusesLosesStreamsAndSockets() {
        Client browser = client().signIn("1");
        try (Held stream = Held.stream(browser, "/private/events");
                Held socket = Held.socket(browser, "/private/socket");
                Held byToken = Held.stream(client(), "/private/events", header("1"));
                Held staying = Held.stream(client().signIn("7"), "/private/events")) {
            Resolver.banned = true;
            time.advance(Duration.ofMinutes(1));
            List.of(stream, socket, byToken).forEach(Held::awaitEnd);
            assertThat(staying.hasEnded()).isFalse();
        }
    }

    @Test
    void aServiceIsNeverNamedAsAUserIs() {
        assertThat(client(bearer(paseto(",'sub':'7','scope':'orders:read'")))
                        .get("/api/orders/caller")
                        .body())
                .isEqualTo("service:7");
        assertThat(client(header("7", "orders:read")).get("/api/orders/caller").body())
                .isEqualTo("7");
    }

    @Test
    void aTokenCostsOneLookUpEachCacheTtlAndOneWriteEachMinute() {
        Client script = client(header("42"));
        for (int second = 0; second < 60; second += 20) {
            Waits.together(5, number -> assertThat(script.get("/api/x").body()).isEqualTo("42"));
            time.advance(Duration.ofSeconds(20));
        }
        assertThat(OwnStore.LOOKUPS).hasValue(3);
        assertThat(OwnTokenStore.MARKS).hasValue(1);
        script.get("/api/x");
        assertThat(OwnTokenStore.MARKS).hasValue(2);
    }

    @Test
    void aMistypedTokenCostsNoStoreCall() {
        String secret = issue("42", "", Duration.ofDays(1)).secret();
        for (String typo : List.of(
                "sfa_", secret.substring(0, 52), secret + "A", secret + " x", secret.toLowerCase(Locale.ROOT))) {
            assertInvalid(typo, "malformed");
        }
        assertInvalid("sfa_" + "A".repeat(9000), "oversized");
        assertThat(client().get("/api/x", bearer(secret), "Authorization: Basic eDp5")
                        .outcome())
                .isEqualTo("401 invalid_token");
        assertThat(client().get("/private/x", bearer(secret.substring(1))).outcome())
                .isEqualTo("401 invalid_token");
        assertThat(OwnStore.LOOKUPS).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"FAILING", "FROZEN"})
    void inAnOutageOurTokensGet503AndAPasetoWorks(String health) {
        Client script = client(header("42"));
        OwnStore.health = Health.valueOf(health);
        assertThat(script.get("/api/x").outcome()).isEqualTo("503 store_unavailable");
        assertThat(client().get("/api/orders", bearer(paseto(",'scope':'orders:read'")))
                        .body())
                .isEqualTo("orders");
        OwnStore.health = Health.UP;
        assertThat(script.get("/api/x").body()).isEqualTo("42");
    }

    @Test
    void aBadWishMakesNoToken() {
        Duration day = Duration.ofDays(1);
        assertThatThrownBy(() -> issue("42", "", Duration.ofDays(367)))
                .hasMessageContaining("quarkus.sf-auth.tokens.max-lifetime");
        for (Runnable wish : List.<Runnable>of(
                () -> issue("42", "", Duration.ZERO),
                () -> issue("42", "a\nb", day),
                () -> issue("42", "x".repeat(201), day),
                () -> issue("42", "", day, "a b"),
                () -> issue("42", "", day, ""),
                () -> issue("", "", day))) {
            assertThatThrownBy(wish::run).isInstanceOf(IllegalArgumentException.class);
        }
        for (String label : List.of("a", "b", "c")) {
            issue("42", label, day);
            time.advance(Duration.ofMillis(1));
        }
        assertThatThrownBy(() -> issue("42", "", day))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("quarkus.sf-auth.tokens.max-per-user");
        assertThat(tokens.list("42").await().indefinitely())
                .map(SfTokens.Info::label)
                .containsExactly("c", "b", "a");
    }

    @Test
    void aRevocationEndsTheTokensConnections() {
        try (Held ending = Held.stream(client(), "/private/events", header("42"));
                Held rerouted = Held.stream(client(), "/api/moved", header("42"), "Accept: */*");
                Held staying = Held.stream(client(), "/private/events", header("7"))) {
            tokens.revokeAll("42").await().indefinitely();
            ending.awaitEnd();
            rerouted.awaitEnd();
            assertThat(staying.hasEnded()).isFalse();
        }
    }

    @Test
    void aPasetosCallerHasItsClaimsAndIsNoUser() {
        String token = paseto(
                ",'sub':'1','scope':'b  orders:read','scopes':['a'],'sf_user_id':'1','more':{'n':[1,2.5,true,null]}");
        Client service = client(bearer(token));
        assertThat(service.get("/api/orders/token").body())
                .startsWith("1 [a, b, orders:read] {aud=shop,")
                .contains("more={n=[1, 2.5, true, null]}")
                .endsWith(" " + token.length());
        assertThat(service.get("/api/x").body()).isEqualTo("nobody");
        assertThat(service.get("/private/x").outcome()).isEqualTo("401 sign_in_required");
        assertThat(service.get("/role").status()).isEqualTo(403);
        assertThat(service.post("/api/orders").outcome()).isEqualTo("403 insufficient_scope");
        assertThat(client().get("/api/orders/token", header("42", "orders:read"))
                        .body())
                .startsWith("42 [orders:read] {exp=")
                .endsWith("sub=42} 53");
    }

    @Test
    void aPasetosTimesHoldWithTheLeewayAlsoOnceItIsKnown() {
        String token = paseto(",'scope':'orders:read','nbf':'" + Instant.ofEpochMilli(time.now() + 30_001) + "'");
        assertInvalid(token, "not_yet_valid");
        for (long millis : List.of(1L, 89_998L)) {
            time.advance(Duration.ofMillis(millis));
            assertThat(client().get("/api/orders", bearer(token)).body()).isEqualTo("orders");
        }
        time.advance(Duration.ofMillis(1));
        assertInvalid(token, "expired");
    }

    @Test
    void aBadPasetoIsRefusedAndOnlyTheLogSaysWhy() {
        String good = paseto("");
        assertInvalid(good.replace("v4.", "v2."), "no_key");
        assertInvalid(good.replace(".public.", ".local."), "no_key");
        assertInvalid(good.replace("v4.", "v3."), "no_key");
        assertInvalid(new Service(2).token("x", "y").replace("v2.", "v4."), "not_authentic");
        assertInvalid(good + ".Zm9vdGVy", "not_authentic");
        for (String broken : List.of(good + "=", good + ".", good.substring(0, 30), "v4.public", "v4.public.é")) {
            assertInvalid(broken, "malformed");
        }
        assertInvalid(paseto(",'x':'" + "x".repeat(6200) + "'"), "oversized");
        for (String claims : List.of("", "[]", "'x'", "null", "{", "{}{}")) {
            assertInvalid(BILLING.sign(claims), "bad_claims");
        }
        for (String more : List.of(
                ",'aud':'shop'",
                ",'\\u0065xp':'2126-01-01T00:00:00Z'",
                ",'x':{'a':1,'a':2}",
                ",'x':" + "[".repeat(40) + "]".repeat(40),
                ",'nbf':0",
                ",'sub':1",
                ",'scope':[1]")) {
            assertInvalid(paseto(more), "bad_claims");
        }
        assertInvalid(BILLING.sign("{'iss':'billing','aud':'shop'}"), "no_expiry");
        assertInvalid(BILLING.token("x", "y"), "issuer");
        assertInvalid(BILLING.sign("{'iss':'billing','aud':['blog'],'exp':'2126-01-01T00:00:00Z'}"), "audience");
    }

    @Test
    void anotherMechanismsUserHasNoScope() {
        assertThat(client().get("/api/x", "Partner: yes").body()).isEqualTo("42");
        assertThat(client().get("/api/orders", "Partner: yes", "Accept: application/json")
                        .outcome())
                .isEqualTo("403 insufficient_scope");
    }
}
