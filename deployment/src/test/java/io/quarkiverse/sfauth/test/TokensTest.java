package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static io.quarkiverse.sfauth.test.Apps.client;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfAuthEvent.AccessRefused;
import io.quarkiverse.sfauth.SfAuthEvent.TokenIssued;
import io.quarkiverse.sfauth.SfAuthEvent.TokenRevoked;
import io.quarkiverse.sfauth.SfRefusal;
import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfToken;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.feature.paseto.PasetoTokens;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.test.OwnStore.Health;
import io.quarkus.security.credential.TokenCredential;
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
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokensTest {
    private static final Service BILLING = new Service(4);

    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            """
            sf.tokens.paths=/api/*,/private/*,/role,/name,/data/*,/cached
            sf.tokens.unscoped-paths=/api/x,/api/moved,/api/elsewhere,/api/mint/*,/api/caller/*,/private/*,/role,/name,/data/*,/cached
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
            Caller.class,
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

    @Path("api/caller")
    public static class Caller {
        @Inject
        SfToken token;

        @Inject
        SecurityIdentity identity;

        @GET
        public String describe() {
            TokenCredential credential = identity.getCredential(TokenCredential.class);
            return token.isPresent() + " " + identity.getAttribute("sf_token_id") + " "
                    + (credential == null ? null : credential.getToken());
        }

        @GET
        @Path("claims")
        public String claims() {
            return new TreeMap<>(token.claims()).toString();
        }

        static void route(@Observes Router router, SfToken token) {
            router.get("/api/caller/route")
                    .handler(context ->
                            context.end(token.isPresent() ? token.subject().orElseThrow() : "none"));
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
    PasetoTokens pasetos;

    @Inject
    SfToken current;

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
        OwnTokenStore.REMOVALS.set(0);
        Resolver.banned = false;
        sessions.refresh("1");
        recorded.log.clear();
        recorded.events.clear();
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
        assertThat(client().post("/api/orders").header("WWW-Authenticate"))
                .isEqualTo("Bearer realm=\"sf-auth\", sf-auth");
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

    @ParameterizedTest
    @ValueSource(strings = {"/api/mint", "/api/mint/route"})
    void aSessionThatAnotherNodeHasJustRevokedGetsNoToken(String page) {
        Client client = client().signIn("42");
        assertThat(client.get("/who").body()).isEqualTo("42");
        OwnStore.SESSIONS.clear();
        assertThat(client.post(page).status()).isEqualTo(401);
        assertThat(OwnTokenStore.TOKENS).isEmpty();
    }

    @Test
    void aNewTokenGetsOnlyTheTimeThatTheSessionsLookUpLeft() {
        Client client = client().signIn("42");
        OwnStore.health = Health.SLOW;
        OwnStore.duringLookup = () -> time.advance(Duration.ofMillis(850));
        try {
            assertThat(client.post("/api/mint").outcome()).isEqualTo("503 store_unavailable");
        } finally {
            OwnStore.duringLookup = () -> {};
        }
        Waits.until("the late write is taken back", () -> OwnTokenStore.REMOVALS.get() == 1);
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
                .isEqualTo("400 invalid_request");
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
        assertThat(service.get("/role").outcome()).isEqualTo("403 forbidden");
        Waits.until(
                "the refusal is reported",
                () -> recorded.events.stream()
                        .anyMatch(event -> event instanceof AccessRefused refused
                                && refused.code().equals("forbidden")
                                && refused.userId().isEmpty()));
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

    private List<String> refusals() {
        return recorded.log.stream()
                .filter(line -> line.contains("token-refused"))
                .toList();
    }

    @Test
    void whereTokensCountOnlyABrowsersNavigationIsRedirected() {
        for (Answer curl : List.of(
                client().get("/private/x", "Accept: */*"),
                client().get("/private/x"),
                client().get("/role", "Accept: */*"))) {
            assertThat(curl.outcome()).isEqualTo("401 sign_in_required");
            assertThat(curl.json().path("detail").asText()).contains("Authorization: Bearer <token>");
            assertThat(curl.header("WWW-Authenticate")).isEqualTo("Bearer realm=\"sf-auth\", sf-auth");
            assertThat(curl.setCookies()).isEmpty();
        }
        assertThat(client().get("/private/x", "Accept: text/html").status()).isEqualTo(302);
        assertThat(client().get("/private/x", "Accept: */*", "Sec-Fetch-Mode: navigate")
                        .status())
                .isEqualTo(302);
        assertThat(client().get("/admin/x", "Accept: */*").status()).isEqualTo(302);
        assertThat(client().signIn("42").get("/private/f.txt", "Accept: */*").status())
                .isEqualTo(200);
        assertThat(refusals()).isEmpty();
    }

    private static String basic(String pair) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }

    @Test
    void aMisplacedTokenIsToldHowToBeSentAndIsInNoLogOrAnswer() {
        for (String token : List.of(issue("42", "", Duration.ofDays(1)).secret(), paseto(""))) {
            List<Supplier<Answer>> ways = new ArrayList<>();
            Stream.of(
                            "Bearer Bearer %s",
                            "%s",
                            "Token %s",
                            "token=%s",
                            "Bearer: %s",
                            "Bearer=%s",
                            "Bearer \"%s\"",
                            "Bearer <%s>",
                            "Bearer '%s'",
                            "Basic %s",
                            "Authorization: Bearer %s")
                    .forEach(form ->
                            ways.add(() -> client().get("/private/x", "Authorization: " + form.replace("%s", token))));
            Stream.of(
                            basic("ann:" + token),
                            basic(token + ":"),
                            basic(token),
                            "X-API-Key: " + token,
                            "Bearer: " + token,
                            "Authentication: Bearer " + token,
                            "Cookie: token=" + token)
                    .forEach(header -> ways.add(() -> client().get("/private/x", header)));
            Stream.of("?access_token=", "?a=b&authorization=Bearer%20")
                    .forEach(query -> ways.add(() -> client().get("/private/x" + query + token)));
            for (Supplier<Answer> way : ways) {
                recorded.log.clear();
                Answer answer = way.get();
                assertThat(answer.outcome()).as("way %d", ways.indexOf(way)).isEqualTo("401 invalid_token");
                assertThat(answer.json().path("detail").asText()).contains("Authorization: Bearer <token>");
                assertThat(refusals()).singleElement().asString().contains("reason=misplaced");
                assertThat(answer + " " + recorded.log).doesNotContain(token.substring(12, 40));
            }
        }
    }

    @Test
    void aTokenOfNoKnownFormOrOnAnotherPathHasItsLine() {
        assertThat(client().get("/private/x", bearer("undefined")).outcome()).isEqualTo("401 invalid_token");
        for (String path : List.of("/admin/x", "/api/elsewhere")) {
            assertThat(client().get(path, header("42")).body()).contains("This path does not take tokens.");
        }
        assertThat(refusals())
                .map(line -> line.replaceAll(".*token-refused | address.*", ""))
                .containsExactly(
                        "kind=other reason=malformed", "kind=api reason=other_path", "kind=api reason=other_path");
    }

    @Test
    void twoAuthorizationHeadersAreABadRequest() {
        String good = header("42");
        for (List<String> two : List.of(
                List.of(good, good), List.of(basic("x:y"), bearer(paseto(""))), List.of(bearer("a"), bearer("b")))) {
            Answer answer = client().get("/private/x", two.toArray(String[]::new));
            assertThat(answer.outcome()).isEqualTo("400 invalid_request");
            assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer error=\"invalid_request\"");
        }
        assertThat(refusals()).hasSize(3).allMatch(line -> line.contains("reason=several"));
    }

    @Test
    void everyTokens403HasAChallengeAndNoSessionsHas() {
        for (String token : List.of(header("42"), header("stranger"), header("refused"), bearer(paseto("")))) {
            Answer answer = client().get("/role", token);
            assertThat(answer.status() + " " + answer.header("WWW-Authenticate"))
                    .isEqualTo("403 Bearer error=\"insufficient_scope\"");
        }
        Answer session = client().signIn("42").get("/role", "Accept: application/json");
        assertThat(session.status() + session.header("WWW-Authenticate")).isEqualTo("403");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'iss':'billing','aud':'shop','exp':4102444800            | exp
            'iss':'billing','aud':'shop','exp':'2126-01-01 00:00:00' | exp
            'iss':'billing','aud':'shop','exp':'2001-01-01T00:00:00Z'| exp
            'iss':'billing','aud':'shop'                             | exp
            'iss':7,'aud':'shop','exp':'2126-01-01T00:00:00Z'        | iss
            'iss':'billing','exp':'2126-01-01T00:00:00Z'             | aud
            ,'nbf':0                                                 | nbf
            ,'nbf':'2126-01-01T00:00:00Z'                            | nbf
            ,'sub':42                                                | sub
            ,'scope':true                                            | scope
            ,'scopes':['a',1]                                        | scopes
            ,'iss':'billing'                                         | iss
            ,'more':{'a':1,'a':2}                                    | more
            ,'more':NaN                                              | more
            """)
    void theLogNamesThePasetosClaimThatIsWrong(String claims, String name) {
        assertInvalid(claims.startsWith(",") ? paseto(claims) : BILLING.sign("{" + claims + "}"), "");
        assertThat(refusals()).singleElement().asString().contains(" claim=\"" + name + "\"");
    }

    @Test
    void aPasetoWhoseSenderHasHungUpIsNotVerified() throws IOException {
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        String forged = new Service(4).token("x", "y");
        try {
            // Holds every verifying thread, as a flood would.
            for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
                assertThat(pasetos.verify(forged, 0, gate::join)).isNotDone();
            }
            try (Socket sender = new Socket(InetAddress.getLoopbackAddress(), client().port())) {
                sender.setSoTimeout(10_000);
                sender.getOutputStream()
                        .write(("GET /api/x HTTP/1.1\r\nHost: localhost\r\n" + bearer(forged) + "\r\n\r\n")
                                .getBytes(UTF_8));
                sender.shutdownOutput();
                assertThat(sender.getInputStream().read()).isEqualTo(-1);
            }
            // The server tells the request of the close a moment after it has closed.
            Waits.pause(Duration.ofMillis(200));
        } finally {
            gate.complete(true);
        }
        Waits.until("the refusal", () -> !refusals().isEmpty());
        assertThat(refusals()).singleElement().asString().contains("kind=paseto reason=caller_gone");
        assertThat(client().get("/api/x", bearer(paseto(",'n':1"))).status()).isEqualTo(200);
    }

    @Test
    void aTokenIsToldFromASessionAndItsIdentityCarriesIt() {
        SfTokens.Issued issued = issue("42", "", Duration.ofDays(1));
        String service = paseto(",'sub':'billing'");
        assertThat(client().get("/api/caller", bearer(issued.secret())).body())
                .isEqualTo("true " + issued.info().id() + " " + issued.secret());
        assertThat(client().get("/api/caller", bearer(service)).body()).isEqualTo("true null " + service);
        assertThat(client().get("/api/caller/route", bearer(issued.secret())).body())
                .isEqualTo("42");
        for (Client other : List.of(client(), client().signIn("42"), client("Partner: yes"))) {
            assertThat(other.get("/api/caller").body()).isEqualTo("false null null");
            assertThat(other.get("/api/caller/route").body()).isEqualTo("none");
        }
        assertThat(CompletableFuture.supplyAsync(current::isPresent, task -> new Thread(task).start())
                        .join())
                .isFalse();
    }

    private String issueWith(Map<String, String> claims) {
        return tokens.issue(new SessionUser("42", "Ann"), "", Set.of(), Duration.ofDays(1), claims)
                .await()
                .indefinitely()
                .secret();
    }

    @Test
    void claimsComeBackFromAnyStoreAndCannotBeChangedOrLeftOff() {
        String acme = issueWith(Map.of("org", "acme \"ü😀\"", "empty", ""));
        String other = issueWith(Map.of("org", "other"));
        assertThat(acme).matches("sfa_\\w{49}\\.[\\w-]+");
        assertThat(issueWith(Map.of())).matches("sfa_\\w{49}");
        assertThat(client().get("/api/caller/claims", bearer(acme)).body())
                .contains("{empty=,", "org=acme \"ü😀\",", "sub=42");

        assertInvalid(acme.substring(0, 53), "unknown");
        assertInvalid(acme.substring(0, 53) + other.substring(53), "unknown");
        assertInvalid(acme.substring(0, 54), "malformed");
    }

    @Test
    void aReservedOrOversizedClaimMakesNoToken() {
        Stream.concat(
                        Stream.of("sub", "jti", "scope", "scopes", "iat", "exp", "nbf", "iss", "aud", "")
                                .map(name -> Map.of(name, "x")),
                        Stream.of(
                                Map.of("a", "x".repeat(1000)),
                                Map.of("a", "\ud83d"),
                                Collections.<String, String>singletonMap("a", null),
                                IntStream.range(0, 17)
                                        .boxed()
                                        .collect(Collectors.toMap(number -> "c" + number, number -> ""))))
                .forEach(claims ->
                        assertThatThrownBy(() -> issueWith(claims)).isInstanceOf(IllegalArgumentException.class));
        assertThat(OwnTokenStore.TOKENS).isEmpty();
    }

    @Test
    void eventsAndLinesReportOnlyTokensThatWereMadeOrEnded() {
        SfTokens.Info first = issue("42", "first", Duration.ofDays(1)).info();
        SfTokens.Info second = issue("42", "second", Duration.ofDays(1)).info();
        SfTokens.Info expired = issue("7", "expired", Duration.ofSeconds(1)).info();
        time.advance(Duration.ofSeconds(1));
        Stream.of(
                        tokens.revoke("1", first.id()),
                        tokens.revoke("7", expired.id()),
                        tokens.revoke("42", first.id()),
                        tokens.revoke("42", first.id()),
                        sessions.revokeAll("42"),
                        sessions.revokeAll("42"),
                        tokens.revokeAll("42"))
                .forEach(revocation -> revocation.await().indefinitely());

        assertThat(recorded.events)
                .filteredOn(event -> event instanceof TokenIssued || event instanceof TokenRevoked)
                .containsExactly(
                        new TokenIssued("42", first),
                        new TokenIssued("42", second),
                        new TokenIssued("7", expired),
                        new TokenRevoked("42", Optional.of(first.id())),
                        new TokenRevoked("42", Optional.empty()));
        assertThat(recorded.log)
                .filteredOn(line -> line.contains("token-revoke"))
                .hasSize(2);
    }
}
