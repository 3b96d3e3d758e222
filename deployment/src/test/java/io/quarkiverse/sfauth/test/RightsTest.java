package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.BlockingOperationControl;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RightsTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private/*
            sf.allowed-user-ids=1, 2 ,editor,banned,suspended,noisy,paired,support
            sf.roles.admin=1
            sf.roles.staff=1,2
            quarkus.http.auth.policy.admins.roles-allowed=admin
            quarkus.http.auth.permission.policy.paths=/policy/*
            quarkus.http.auth.permission.policy.policy=admins
            quarkus.http.auth.permission.policy.auth-mechanism=sf-auth
            """, Augmentor.class, Doorman.class, Scoped.class, Pair.class);

    @Singleton
    static class Augmentor implements SecurityIdentityAugmentor {
        @Override
        public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
            return switch (identity.isAnonymous() ? "" : identity.getPrincipal().getName()) {
                case "editor" ->
                    context.runBlocking(() -> QuarkusSecurityIdentity.builder(identity)
                            .addRole("admin")
                            .addPermissionAsString("publish")
                            .build());
                case "support" ->
                    Uni.createFrom()
                            .item(QuarkusSecurityIdentity.builder(identity)
                                    .addAttribute("sf_user_id", "2")
                                    .build());
                case "suspended" -> Uni.createFrom().failure(new AuthenticationFailedException());
                default -> Uni.createFrom().item(identity);
            };
        }
    }

    @Singleton
    static class Doorman {
        static final Set<String> LATER = ConcurrentHashMap.newKeySet();

        void signingIn(@Observes SfAuthEvent.SigningIn event) {
            if (event.user().userId().equals("banned")
                    || !BlockingOperationControl.isBlockingAllowed()
                    || !Arc.container().requestContext().isActive()) {
                throw new IllegalStateException("no");
            }
        }

        void later(@ObservesAsync SfAuthEvent event) {
            LATER.add(event.getClass().getSimpleName());
        }

        void signedIn(@Observes SfAuthEvent.SignedIn event) {
            if (event.user().userId().equals("noisy")) {
                throw new IllegalStateException("a failure that the test expects");
            }
        }
    }

    @RequestScoped
    static class Scoped {
        Object instance() {
            return this;
        }
    }

    /** Two observers that are sure to be running at the same time. */
    @Singleton
    static class Pair {
        static final String ID = "paired";
        static final CyclicBarrier BOTH = new CyclicBarrier(2);
        static final List<Object> INSTANCES = new CopyOnWriteArrayList<>();

        void now(@Observes SfAuthEvent event, Scoped scoped) throws Exception {
            if ((event instanceof SfAuthEvent.SignedOut out
                            && out.user().userId().equals(ID))
                    || (event instanceof SfAuthEvent.SignInFailed failed
                            && failed.userId().equals(Optional.of("un" + ID)))) {
                BOTH.await(30, TimeUnit.SECONDS);
                Object instance = scoped.instance();
                BOTH.await(30, TimeUnit.SECONDS);
                INSTANCES.add(instance);
            }
        }

        void later(@ObservesAsync SfAuthEvent event, Scoped scoped) throws Exception {
            now(event, scoped);
        }
    }

    @Inject
    Recorded recorded;

    @Inject
    TestTime time;

    @BeforeEach
    void forget() {
        recorded.events.clear();
        recorded.log.clear();
    }

    @Test
    void theIdentityIsNamedByTheUserId() {
        long end = time.now() / 1000 + 24 * 3600;
        assertThat(client().signIn("1").get("/identity").body())
                .isEqualTo("1 [admin, staff] {quarkus.identity.expire-time=" + end
                        + ", sf_user_id=1, sf_username=User 1}");
    }

    @ParameterizedTest
    @CsvSource({"1,200,403", "2,403,403", "editor,200,200"})
    void rolesAndPermissionsComeFromTheSettingsAndFromAugmentors(String id, int role, int permission) {
        Client client = client().signIn(id);
        assertThat(client.get("/role").status()).isEqualTo(role);
        assertThat(client.get("/policy/x").status()).isEqualTo(role);
        assertThat(client.get("/policy/x", "Authorization: Proxy x").status()).isEqualTo(role);
        assertThat(client.get("/permission").status()).isEqualTo(permission);
        assertThat(client.get("/private/x").body()).isEqualTo(id);
    }

    @Test
    void aUserWhomAnAugmentorRefusesDoesNotLoopAndCanSignOut() {
        Client client = client().signIn("suspended");
        Answer answer = client.get("/private/x");
        assertThat(answer.status()).isEqualTo(401);
        assertThat(answer.body()).contains("Sign out");
        assertThat(client.post("/auth/logout").status()).isEqualTo(303);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stranger", "banned"})
    void theAllowListOrAnObserverRefusesASignIn(String id) {
        Client client = client();
        assertThat(client.finish(client.begin("/private/x"), id).outcome()).isEqualTo("403 user_not_allowed");
        assertThat(client.cookies()).doesNotContainKey("sf_auth");
        assertThat(recorded.events)
                .last()
                .isEqualTo(new SfAuthEvent.SignInFailed("user_not_allowed", Optional.of(id), "127.0.0.1"));
        assertThat(recorded.log)
                .containsOnlyOnce(
                        "INFO sign-in-refused code=user_not_allowed user=\"" + id + "\" address=\"127.0.0.1\"");
    }

    @Test
    void asynchronousObserversGetTheReportsButNoSayInTheSignIn() {
        Client client = client().signIn("1");
        client.post("/auth/logout");
        client.get("/auth/callback");
        // Nothing waits for a refusal's event, so an earlier test's may come late.
        Supplier<List<String>> reports = () -> Doorman.LATER.stream()
                .filter(name -> !name.equals("AccessRefused"))
                .toList();
        Waits.until("the reports have arrived", () -> reports.get().size() >= 3);
        assertThat(reports.get()).containsExactlyInAnyOrder("SignedIn", "SignedOut", "SignInFailed");
    }

    @Test
    void observersThatRunAtTheSameTimeEachHaveTheirOwnRequestScope() {
        client().signIn(Pair.ID).post("/auth/logout");
        Waits.until("both have seen the sign-out", () -> Pair.INSTANCES.size() == 2);
        Client refused = client();
        refused.finish(refused.begin("/private/x"), "un" + Pair.ID);
        Waits.until("both have seen the refusal", () -> Pair.INSTANCES.size() == 4);
        assertThat(Pair.INSTANCES).doesNotHaveDuplicates();
    }

    @Test
    void aFailingReportChangesNothing() {
        assertThat(client().signIn("noisy").get("/who").body()).isEqualTo("noisy");
    }

    @Test
    void eachStepFiresOneEventAndOneAuditLineInWhichANameStaysText() {
        Client client = client();
        client.get(LoopbackProvider.callback(
                client.begin("/private/x"), "1", "a\" user=\"2\u2028%s", LoopbackProvider.keyFor("1")));
        String session = client.get("/session-id").body();
        client.post("/auth/logout");
        client.post("/auth/logout");
        assertThat(recorded.events)
                .extracting(event -> event.getClass().getSimpleName())
                .containsExactly("SigningIn", "SignedIn", "SignedOut");
        assertThat(recorded.log)
                .containsExactly(
                        "INFO sign-in user=\"1\" name=\"a\\\" user=\\\"2\\u2028%s\" session=" + session
                                + " address=\"127.0.0.1\"",
                        "INFO sign-out user=\"1\" session=" + session);
    }

    @Test
    void anAugmentorThatChangesTheUserFailsTheRequestAndSaysWhy() {
        Client support = client().signIn("support");
        assertThat(support.get("/private/x").status()).isEqualTo(500);
        assertThat(support.send("POST", "/data/text", "x").status()).isEqualTo(500);
        assertThat(recorded.log).anyMatch(line -> line.contains("sf_user_id, but an augmentor cannot change the user"));
        assertThat(support.post("/auth/logout").status()).isEqualTo(303);
    }
}
