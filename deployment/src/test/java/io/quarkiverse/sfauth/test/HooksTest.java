package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfRefusal;
import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HooksTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            """
            sf.protected-paths=/private/*
            sf.roles.staff=cached
            sf.role-resolver.timeout=2S
            sf.allowed-user-ids=cached,crowd,refused,failing,hanging,changed,welcome,barred,buggy,revoked,${stuck}
            stuck="""
                    + IntStream.range(0, 40)
                            .mapToObj(i -> "stuck" + i + ",idle" + i)
                            .collect(Collectors.joining(",")) + """

            quarkus.thread-pool.max-threads=8
            """,
            Directory.class,
            Scoped.class,
            ByHeader.class);

    @Inject
    Directory directory;

    @Inject
    TestTime time;

    @Inject
    Recorded recorded;

    @Inject
    SfSessionManager manager;

    @RequestScoped
    public static class Scoped {
        void touch() {}
    }

    @Singleton
    public static class Directory implements SfRoleResolver {
        final Map<String, Supplier<Set<String>>> answers = new ConcurrentHashMap<>();
        final List<String> asked = new CopyOnWriteArrayList<>();

        @Inject
        Scoped scoped;

        @Inject
        SfUser user;

        @Inject
        SfSession session;

        @Override
        public Set<String> roles(SfUser who) {
            scoped.touch();
            Supplier<Set<String>> answer = answers.getOrDefault(who.userId(), () -> Set.of("admin"));
            asked.add(who.userId());
            return answer.get();
        }

        void route(@Observes Router router) {
            router.get("/events")
                    .handler(context -> context.response()
                            .setChunked(true)
                            .putHeader("Content-Type", "text/event-stream")
                            .write("data: hello\n\n"));
        }

        long calls(String userId) {
            return asked.stream().filter(userId::equals).count();
        }

        void admit(@Observes SfAuthEvent.SigningIn event) {
            switch (event.user().userId()) {
                case "barred" -> throw new CompletionException(new SfRefusal("Ask <b>Sam</b>"));
                case "buggy" -> throw new AssertionError("internal detail");
                default -> {}
            }
        }

        void welcome(@Observes SfAuthEvent.SignedIn event) {
            if (event.user().userId().equals("welcome")) {
                session.put(
                        "text",
                        user.username() + " " + session.info().orElseThrow().id());
                session.flash("notice", "hello");
            }
        }
    }

    /** Another mechanism, whose identities claim to be our users. */
    @Singleton
    public static class ByHeader implements HttpAuthenticationMechanism {
        @Override
        public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
            String id = context.request().getHeader("X-User");
            return Uni.createFrom()
                    .item(
                            id == null
                                    ? null
                                    : QuarkusSecurityIdentity.builder()
                                            .setPrincipal(new QuarkusPrincipal("gateway"))
                                            .addAttribute("sf_user_id", id)
                                            .build());
        }

        @Override
        public Uni<ChallengeData> getChallenge(RoutingContext context) {
            return Uni.createFrom().nullItem();
        }
    }

    @Test
    void rolesAreAddedToTheSettingsAndKeptUntilTheTtlARefreshOrASignIn() {
        Client client = client().signIn("cached");
        assertThat(client.get("/identity").body()).contains("[admin, staff]");

        directory.answers.put("cached", () -> Set.of("a"));
        time.advance(Duration.ofSeconds(59));
        assertThat(client.get("/role").status()).isEqualTo(200);
        time.advance(Duration.ofSeconds(1));
        assertThat(client.get("/role").outcome()).isEqualTo("403 forbidden");

        directory.answers.put("cached", () -> Set.of("b"));
        manager.refresh("cached");
        assertThat(client.get("/identity").body()).contains("[b, staff]");

        directory.answers.put("cached", () -> Set.of("c"));
        assertThat(client().signIn("cached").get("/identity").body()).contains("[c, staff]");
        assertThat(directory.calls("cached")).isEqualTo(4);
    }

    @Test
    void aHundredParallelRequestsMakeOneCall() {
        Client client = client().signIn("crowd");
        CountDownLatch sent = new CountDownLatch(100);
        directory.answers.put("crowd", () -> {
            Waits.until("all are on their way", () -> sent.getCount() == 0);
            return Set.of("admin");
        });

        Waits.together(100, number -> {
            sent.countDown();
            assertThat(client.get("/role").status()).isEqualTo(200);
        });
        assertThat(directory.calls("crowd")).isEqualTo(1);
    }

    @Test
    void aRefreshOutdatesTheCallUnderWay() throws Exception {
        Client client = client().signIn("changed");
        CompletableFuture<Set<String>> old = new CompletableFuture<>();
        directory.answers.put("changed", old::join);
        CompletableFuture<Answer> before = CompletableFuture.supplyAsync(() -> client.get("/role"));
        Waits.until("the resolver has read the old roles", () -> directory.calls("changed") == 1);

        directory.answers.put("changed", Set::of);
        manager.refresh("changed");
        CompletableFuture<Answer> after = CompletableFuture.supplyAsync(() -> client.get("/role"));
        old.complete(Set.of("admin"));

        assertThat(before.get().status()).isEqualTo(200);
        assertThat(after.get().status()).isEqualTo(403);
        assertThat(client.get("/role").status()).isEqualTo(403);
    }

    @Test
    void moreHangingUsersThanTheAppHasThreadsStarveNobody() {
        CompletableFuture<Set<String>> never = new CompletableFuture<>();
        List<Client> stuck = IntStream.range(0, 40)
                .mapToObj(i -> {
                    directory.answers.put("stuck" + i, never::join);
                    return client().signIn("stuck" + i);
                })
                .toList();
        try {
            for (int round = 0; round < 2; round++) {
                Waits.together(
                        80,
                        i -> assertThat(stuck.get(i / 2).get("/private/x").outcome())
                                .isEqualTo("503 roles_unavailable"));
            }
            assertThat(directory.calls("stuck0")).isEqualTo(1);
            assertThat(client().signIn("revoked").get("/role").status()).isEqualTo(200);
            assertThat(stuck.get(1).post("/auth/logout").status()).isEqualTo(303);
        } finally {
            never.complete(Set.of("admin"));
        }
        assertThat(stuck.get(0).get("/role").status()).isEqualTo(200);
    }

    @Test
    void idleStreamsAskTheResolverOnlyAFewAtATime() {
        List<String> users = IntStream.range(0, 20).mapToObj(i -> "idle" + i).toList();
        List<Held> streams = users.stream()
                .map(id -> Held.stream(client().signIn(id), "/events"))
                .toList();
        AtomicInteger running = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        users.forEach(id -> directory.answers.put(id, () -> {
            most.accumulateAndGet(running.incrementAndGet(), Math::max);
            Waits.pause(Duration.ofMillis(50));
            running.decrementAndGet();
            throw new SfRefusal("Banned");
        }));
        time.advance(Duration.ofMinutes(1));
        streams.forEach(Held::awaitEnd);
        streams.forEach(Held::close);
        assertThat(most.get()).isBetween(1, 8);
    }

    @Test
    void aCallPastItsDeadlineIsInterruptedAndWhatItThenSaysIsDropped() {
        Client client = client().signIn("hanging");
        directory.answers.put("hanging", () -> {
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                directory.answers.remove("hanging");
            }
            return Set.of();
        });

        assertThat(client.get("/role").outcome()).isEqualTo("503 roles_unavailable");
        assertThat(client.get("/role").status()).isEqualTo(200);
    }

    @Test
    void aFailureIsA503OnGuardedPagesAndIsNotCached() {
        Client client = client().signIn("failing");
        for (Supplier<Set<String>> failing :
                List.<Supplier<Set<String>>>of(() -> null, () -> Collections.singleton(null), () -> {
                    throw new LinkageError();
                })) {
            directory.answers.put("failing", failing);
            for (String page : List.of("/private/x", "/annotated", "/role", "/name")) {
                Answer answer = client.get(page);
                assertThat(answer.outcome()).as(page).isEqualTo("503 roles_unavailable");
                assertThat(answer.setCookies()).isEmpty();
            }
            assertThat(client.get("/open").body()).isEqualTo("nobody");
        }
        directory.answers.remove("failing");
        assertThat(client.get("/role").status()).isEqualTo(200);
    }

    @Test
    void theResolversRefusalIsA403WithItsMessageAsTextAndIsCached() {
        directory.answers.put("refused", () -> {
            throw new SfRefusal("Ask <b>Sam</b>");
        });
        Client client = client().signIn("refused");

        for (String page : List.of("/private/x", "/annotated", "/name")) {
            Answer answer = client.get(page);
            assertThat(answer.outcome()).isEqualTo("403 user_not_allowed");
            assertThat(answer.body()).contains("Ask &lt;b&gt;Sam&lt;/b&gt;", "Sign out");
        }
        assertThat(client.get("/private/x", "Accept: application/json")
                        .json()
                        .get("detail")
                        .asText())
                .isEqualTo("Ask <b>Sam</b>");
        assertThat(client.get("/open").body()).isEqualTo("nobody");
        assertThat(directory.calls("refused")).isEqualTo(1);
    }

    @Test
    void anObserversRefusalShowsItsMessageAndAnyOtherFailureIsLogged() {
        Client client = client();
        recorded.log.clear();
        Answer barred = client.finish(client.begin("/private/x"), "barred");
        assertThat(barred.outcome()).isEqualTo("403 user_not_allowed");
        assertThat(barred.body()).contains("Ask &lt;b&gt;Sam&lt;/b&gt;");
        assertThat(recorded.log).noneMatch(line -> line.startsWith("ERROR"));

        Answer buggy = client.finish(client.begin("/private/x"), "buggy");
        assertThat(buggy.outcome()).isEqualTo("403 user_not_allowed");
        assertThat(buggy.body()).doesNotContain("internal detail");
        assertThat(recorded.log).anyMatch(line -> line.startsWith("ERROR") && line.contains("internal detail"));
        assertThat(client.get("/open").body()).isEqualTo("nobody");
    }

    @Test
    void whatASignedInObserverPutsArrivesWithTheCallback() {
        Client client = client();
        Answer callback = client.finish(client.begin("/private/x"), "welcome");

        assertThat(callback.setCookies())
                .filteredOn(cookie -> cookie.startsWith("sf_auth_data"))
                .singleElement()
                .asString()
                .contains("Max-Age=86400");
        assertThat(client.get("/data/text").body())
                .isEqualTo("User welcome " + client.get("/session-id").body());
        assertThat(client.get("/flashes").body()).isEqualTo("{notice=hello}");
    }

    @Test
    void revokingFiresAnEvent() {
        String id = client().signIn("revoked").get("/session-id").body();
        manager.revoke("revoked", id).await().indefinitely();
        manager.revokeAll("revoked").await().indefinitely();

        assertThat(recorded.events)
                .filteredOn(SfAuthEvent.Revoked.class::isInstance)
                .containsExactly(
                        new SfAuthEvent.Revoked(Optional.of("revoked"), Optional.of(id)),
                        new SfAuthEvent.Revoked(Optional.of("revoked"), Optional.empty()));
    }

    @Test
    void theAllowListHoldsForAUserThatAnotherMechanismNames() {
        assertThat(client().get("/private/x", "X-User: cached").body()).isEqualTo("cached");

        for (String page : List.of("/private/x", "/annotated", "/name")) {
            assertThat(client().get(page, "X-User: stranger").outcome())
                    .as(page)
                    .isEqualTo("403 user_not_allowed");
        }
        assertThat(client().get("/open", "X-User: stranger").body()).isEqualTo("nobody");
    }
}
