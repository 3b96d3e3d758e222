package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfCheckCondition;
import io.quarkiverse.sfauth.SfRefusal;
import io.quarkiverse.sfauth.SfSecurityEvent;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.spi.runtime.SecurityEvent;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsAndEventsTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
        sf.protected-paths=/private
        sf.checks.otp.page=/otp
        sf.checks.otp.paths=/settings
        sf.checks.terms.page=/terms
        sf.tokens.paths=/settings,/private
        sf.tokens.unscoped-paths=/settings
        sf.session.bind-to=ip
        quarkus.http.proxy.proxy-address-forwarding=true
        quarkus.http.proxy.trusted-proxies=127.0.0.1
        """, Checked.class, Beans.class, Vault.class, Actions.class);

    private static final String SCRIPT = "X-Requested-With: XMLHttpRequest";

    @Singleton
    static class Beans implements SfCheckCondition, SecurityIdentityAugmentor {
        static final Set<String> ADMINS = ConcurrentHashMap.newKeySet();
        static final List<String> HEARD = new CopyOnWriteArrayList<>();
        static final CompletableFuture<Void> FLOOD_IS_OVER = new CompletableFuture<>();
        static final AtomicInteger FLOOD = new AtomicInteger();

        @Inject
        SfSession session;

        @Override
        public boolean applies(String check, SecurityIdentity identity) {
            String name = identity.getPrincipal().getName();
            if (name.equals("broken")) {
                throw new IllegalStateException("A condition's bug");
            }
            return !check.equals("otp") || ADMINS.contains(name);
        }

        @Override
        public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
            if ("early".equals(identity.getAttribute("sf_user_id"))) {
                tryTheSession();
            }
            return Uni.createFrom().item(identity);
        }

        void signingIn(@Observes SfAuthEvent.SigningIn event) {
            if (event.user().userId().equals("early")) {
                tryTheSession();
            }
            if (event.user().userId().equals("guest") && !event.returnTo().equals("/private?invitation=7")) {
                throw new SfRefusal("By invitation only");
            }
        }

        void flooded(@Observes SfAuthEvent.AccessRefused event) {
            if (event.path().equals("/private/flood")) {
                FLOOD_IS_OVER.join();
                FLOOD.incrementAndGet();
            }
        }

        void heard(@Observes SecurityEvent event) {
            if (!event.getClass().getSimpleName().contains("Success")) {
                HEARD.add(
                        event instanceof SfSecurityEvent ours
                                ? ours.type() + " "
                                        + event.getSecurityIdentity()
                                                .getPrincipal()
                                                .getName()
                                : event.getClass().getSimpleName());
            }
        }

        private void tryTheSession() {
            try {
                session.put("text", "x");
            } catch (RuntimeException e) {
                HEARD.add(e.getMessage());
            }
        }
    }

    @Singleton
    static class Vault {
        @SfCheck("terms")
        String open() {
            return "open";
        }
    }

    @Path("actions")
    public static class Actions {
        @Inject
        Vault vault;

        @Inject
        SfSession session;

        @POST
        @Path("withdraw")
        public void withdraw() {
            session.withdraw("otp");
        }

        @POST
        @Path("renew")
        public Uni<String> renew() {
            return session.renew().map(done -> times());
        }

        @GET
        @Path("times")
        public String times() {
            return session.info().orElseThrow().expiresAt() + " "
                    + session.endsAt().orElseThrow();
        }

        @GET
        @Path("logout-url")
        public String logoutUrl(@QueryParam("to") String to) {
            return session.logoutUrl(to);
        }

        @GET
        @Path("caught")
        public Response caught() {
            try {
                return Response.ok(vault.open()).build();
            } catch (SecurityException refused) {
                return Response.status(404).build();
            }
        }

        @GET
        @Path("is-me")
        public boolean isMe() {
            return session.user().orElseThrow().equals(SfUser.of("42", "User 42"))
                    && Set.of(session.user().orElseThrow()).contains(SfUser.of("42", "User 42"));
        }
    }

    @Inject
    TestTime time;

    @Inject
    SfTokens tokens;

    @Inject
    Recorded recorded;

    @BeforeEach
    void forget() {
        Beans.ADMINS.clear();
        Beans.HEARD.clear();
    }

    private String token(String userId) {
        return "Authorization: Bearer "
                + tokens.issue(SfUser.of(userId, "Ann"), "test", Set.of(), Duration.ofDays(1))
                        .await()
                        .indefinitely()
                        .secret();
    }

    private String in(Duration idle, Duration absolute) {
        Instant now = Instant.ofEpochMilli(time.now());
        return now.plus(idle) + " " + now.plus(absolute);
    }

    @Test
    void aConditionSaysWhoMustPassAndAPromotionHoldsAtOnce() {
        Client client = client(SCRIPT).signIn("42");
        String token = token("42");
        List<String> pages = List.of("/settings", "/checked/method", "/checked/bean");
        assertThat(pages).map(page -> client.get(page).status()).containsOnly(200);
        assertThat(client().get("/settings", token).status()).isEqualTo(200);
        assertThat(pages).map(page -> client(SCRIPT).get(page).outcome()).containsOnly("401 sign_in_required");
        Beans.ADMINS.add("42");
        assertThat(pages)
                .map(page -> client.get(page).json().path("check").asText())
                .containsOnly("otp");
        assertThat(client().get("/settings", token).outcome()).isEqualTo("401 check_required");
        assertThat(client(SCRIPT).signIn("broken").get("/settings").outcome()).isEqualTo("401 check_required");
    }

    @Test
    void aPassIsAnnouncedAndCanBeWithdrawn() {
        Beans.ADMINS.add("7");
        Client client = client(SCRIPT).signIn("7");
        client.post("/checked/pass/otp");
        assertThat(client.get("/settings").status()).isEqualTo(200);
        Waits.until(
                "it is announced",
                () -> recorded.events.contains(new SfAuthEvent.CheckPassed(SfUser.of("7", "User 7"), "otp")));
        assertThat(recorded.log).contains("INFO check-pass user=\"7\" check=otp");
        client.post("/actions/withdraw");
        assertThat(client.get("/settings").outcome()).isEqualTo("401 check_required");
    }

    @Test
    void eachRefusalHasOneEventOneAuditLineAndOneOfQuarkussEvents() {
        Beans.ADMINS.add("5");
        Client client = client(SCRIPT).signIn("5");
        String token = token("5");
        recorded.events.clear();
        Beans.HEARD.clear();
        client.get("/settings?secret=1");
        client.get("/role");
        client.post("/private", "Sec-Fetch-Site: cross-site");
        client().get("/private", token);
        client().get("/private", "Authorization: Bearer sfa_wrong");
        client(SCRIPT).get("/private");
        client().get("/auth/callback");
        Supplier<List<String>> refused = () -> recorded.events.stream()
                .filter(SfAuthEvent.AccessRefused.class::isInstance)
                .map(SfAuthEvent.AccessRefused.class::cast)
                .map(event ->
                        event.code() + " " + event.userId().orElse("-") + " " + event.method() + " " + event.path())
                .toList();
        Waits.until("all are announced", () -> refused.get().size() >= 5);
        assertThat(refused.get())
                .containsExactlyInAnyOrder(
                        "check_required 5 GET /settings",
                        "forbidden 5 GET /role",
                        "cross_site_request 5 POST /private",
                        "insufficient_scope 5 GET /private",
                        "invalid_token - GET /private");
        assertThat(recorded.log)
                .contains(
                        "INFO access-refused code=forbidden user=\"5\" method=\"GET\" path=\"/role\" address=\"127.0.0.1\"");
        String denied = "AuthorizationFailureEvent";
        String failed = "AuthenticationFailureEvent";
        assertThat(Beans.HEARD).containsExactly(denied, denied, denied, denied, failed, denied, failed);
    }

    @Test
    void aFloodOfRefusalsKeepsSoManyEventsAndHoldsUpNoSignIn() {
        int room = 4096;
        Client client = client().signIn("42");
        try {
            Waits.together(4, thread -> {
                for (int i = 0; i < room / 4 + 50; i++) {
                    assertThat(client.copy()
                                    .post("/private/flood", "Sec-Fetch-Site: cross-site")
                                    .status())
                            .isEqualTo(403);
                }
            });
            Waits.until(
                    "the rest are dropped",
                    () -> recorded.log.contains("WARN Observers cannot keep up, and miss one AccessRefused"));

            client().signIn("flooded");
            assertThat(recorded.events)
                    .anyMatch(event -> event instanceof SfAuthEvent.SignedIn in
                            && in.user().userId().equals("flooded"));
        } finally {
            Beans.FLOOD_IS_OVER.complete(null);
        }

        Waits.until("those that were kept arrive", () -> Beans.FLOOD.get() >= room);
        client.post("/private/after", "Sec-Fetch-Site: cross-site");
        Waits.until(
                "there is room again",
                () -> recorded.events.stream()
                        .anyMatch(event -> event instanceof SfAuthEvent.AccessRefused refused
                                && refused.path().equals("/private/after")));
        assertThat(Beans.FLOOD).hasValue(room);
    }

    @Test
    void aRefusalThatTheAppAnswersItselfIsAnnouncedAndTheWayToACheckIsNot() {
        Beans.ADMINS.add("6");
        Client client = client().signIn("6");
        assertThat(client.get("/settings", "Accept: text/html").location()).contains("/otp");
        assertThat(client.get("/actions/caught").status()).isEqualTo(404);

        SfAuthEvent event = new SfAuthEvent.AccessRefused(
                "check_required", Optional.of("6"), "GET", "/actions/caught", "127.0.0.1");
        Waits.until("it is announced", () -> recorded.events.contains(event));
        assertThat(recorded.log)
                .filteredOn(line -> line.contains("access-refused") && line.contains("user=\"6\""))
                .hasSize(1);
    }

    @Test
    void signingInAndOutAreSecurityEvents() {
        client().signIn("42").post("/auth/logout");
        assertThat(Beans.HEARD).containsExactly("SIGN_IN 42", "SIGN_OUT 42");
    }

    @Test
    void aSessionCanBeRenewedOnRequestAndTellsBothItsEnds() {
        Client client = client().signIn("42");
        time.advance(Duration.ofMinutes(1));
        String expected = in(Duration.ofHours(2), Duration.ofHours(24).minusMinutes(1));
        assertThat(client.post("/actions/renew").body())
                .isEqualTo(expected)
                .isEqualTo(client.get("/actions/times").body());
        assertThat(client().post("/actions/renew").outcome()).isEqualTo("401 sign_in_required");
    }

    @Test
    void signingInAgainRestartsTheAbsoluteTimeoutForTheDataToo() {
        Client client = client().signIn("42");
        client.send("POST", "/data/text", "kept");
        time.advance(Duration.ofHours(1));
        assertThat(client.finish(client.begin("/checked/fresh"), "42").setCookies())
                .anyMatch(cookie -> cookie.startsWith("sf_auth_data=") && cookie.contains("Max-Age=86400"));
        assertThat(client.get("/actions/times").body()).isEqualTo(in(Duration.ofHours(2), Duration.ofHours(24)));
        assertThat(client.get("/data/text").body()).isEqualTo("kept");
    }

    @Test
    void aSignOutCanNameItsNextPageInsideTheApp() {
        Client client = client().signIn("42");
        assertThat(client.get("/actions/logout-url?to=//x.invalid").body()).isEqualTo("/auth/logout");
        String url = client.get("/actions/logout-url?to=/bye%3Fa%3D1").body();
        assertThat(client.get(url).body()).contains(url);
        assertThat(client.post(url).location()).isEqualTo(url("/bye?a=1"));
        assertThat(client.post("/auth/logout?return_to=https://x.invalid/").location())
                .isEqualTo(url("/auth/logout/done"));
    }

    @Test
    void anObserverCanAdmitByTheTarget() {
        Client guest = client("Accept: text/html");
        assertThat(guest.finish(guest.begin("/private"), "guest").outcome()).isEqualTo("403 user_not_allowed");
        assertThat(guest.signIn("/private?invitation=7", "guest").get("/who").body())
                .isEqualTo("guest");
    }

    @Test
    void usingTheSessionTooEarlyGivesTheRule() {
        client().signIn("early").get("/who");
        assertThat(Beans.HEARD)
                .filteredOn(line -> line.contains("An observer of SigningIn, an augmentor"))
                .hasSize(2);
    }

    @Test
    void aPlainUserEqualsTheSessions() {
        assertThat(client().signIn("42").get("/actions/is-me").body()).isEqualTo("true");
    }

    @ParameterizedTest
    @CsvSource({"HEAD, Accept: text/html", "GET, Sec-Purpose: prefetch", "GET, X-Sec-Purpose: prefetch"})
    void aPreviewLeavesTheFlashMessages(String method, String header) {
        Client client = client();
        client.send("POST", "/data/notice?flash=true", "hi");
        assertThat(client.send(method, "/flashes", "", header).status()).isEqualTo(200);
        assertThat(client.get("/flashes").body() + client.get("/flashes").body())
                .isEqualTo("{notice=hi}{}");
    }

    @Test
    void anAddressMayChangeWithinItsIpv6Network() {
        Client client = client("X-Forwarded-For: 2001:db8:0:1::aa").signIn("42");
        assertThat(client.get("/who", "X-Forwarded-For: 2001:db8:0:1:9:8:7:6").body())
                .isEqualTo("42");
        assertThat(client.get("/who", "X-Forwarded-For: 2001:db8:0:2::aa").body())
                .isEqualTo("nobody");
    }
}
