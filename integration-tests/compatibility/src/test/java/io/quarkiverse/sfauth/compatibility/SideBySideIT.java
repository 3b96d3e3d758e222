package io.quarkiverse.sfauth.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Checkout;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A rolling upgrade: a released node and one of this build serve the same browsers from one store. */
@EnabledIfSystemProperty(named = "compatibility", matches = "true", disabledReason = "Needs -Dcompatibility")
class SideBySideIT {

    @Nested
    class OnRedis extends Promises {
        OnRedis() {
            super("redis", new RedisServer());
        }
    }

    @Nested
    class OnPostgres extends Promises {
        OnPostgres() {
            super("jdbc", new PostgresServer());
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Promises {
        private final String store;

        @AutoClose
        private final StoreServer server;

        @AutoClose
        private App released;

        @AutoClose
        private App current;

        Promises(String store, StoreServer server) {
            this.store = store;
            this.server = server;
        }

        /** The released node goes first, so that the table is its own, as in an upgrade. */
        @BeforeAll
        void start() throws IOException {
            server.start();
            released = start(Checkout.released());
            released.client().signIn("first");
            current = start(Checkout.CURRENT);
        }

        private App start(Checkout checkout) throws IOException {
            // Maven could have taken an installed copy, and both nodes would then be of one version.
            assertThat(checkout.libraries(store))
                    .filteredOn(jar -> jar.getFileName().toString().contains("quarkus-sf-auth"))
                    .singleElement(InstanceOfAssertFactories.PATH)
                    .hasSameBinaryContentAs(checkout.extension());
            List<String> options = new ArrayList<>(server.appOptions());
            options.addAll(List.of(
                    "-XX:TieredStopAtLevel=1",
                    "-Dquarkus.sf-auth.store.cache-ttl=0",
                    "-Dquarkus.sf-auth.login.binding=path"));
            return App.start(checkout.app(store), options.toArray(String[]::new));
        }

        /** Gives one browser as it reaches each node, with the released node first and then with it second. */
        private void eitherWay(BiConsumer<Client, Client> steps) {
            Client upgraded = released.client();
            steps.accept(upgraded, upgraded.at(current.port()));
            Client rolledBack = current.client();
            steps.accept(rolledBack, rolledBack.at(released.port()));
        }

        @Test
        void aSignInBegunOnEitherEndsOnTheOther() {
            eitherWay((one, other) -> {
                String callback = one.begin("/private/who?x=1");
                assertThat(other.get(LoopbackProvider.callback(callback, "42", "李雷", LoopbackProvider.keyFor("42")))
                                .location())
                        .isEqualTo(other.origin() + "/private/who?x=1");
                for (Client node : List.of(one, other)) {
                    assertThat(node.get("/me").body()).isEqualTo("{\"userId\":\"42\",\"username\":\"李雷\"}");
                }
            });
        }

        @Test
        void dataAndFlashesWrittenOnEitherReadOnBoth() {
            eitherWay((one, other) -> {
                one.signIn("42").send("POST", "/private/cart", "hat");
                assertThat(other.get("/private/cart").body())
                        .isEqualTo("Cart[items=[hat], due=2030-01-02] {notice=Added hat}");
                assertThat(one.get("/private/cart").body()).isEqualTo("Cart[items=[hat], due=2030-01-02] {}");
            });
        }

        @Test
        void aSignOutOnEitherHoldsOnBoth() {
            eitherWay((one, other) -> {
                for (Client leaver : List.of(one, other)) {
                    one.signIn("42").send("POST", "/private/cart", "hat");
                    List<Client> copies = List.of(one.copy(), other.copy());
                    assertThat(copies).allMatch(copy -> copy.get("/who").body().equals("42"));

                    assertThat(leaver.post("/auth/logout").status()).isEqualTo(303);
                    assertThat(one.cookies()).isEmpty();
                    assertThat(copies).allMatch(copy -> copy.get("/who").body().equals("nobody"));
                }
            });
        }

        @Test
        void everyoneIncludesTheReleasedNodesSessionsAndBothRefuseThemAfterwards() {
            Client admin = current.client();
            admin.post("/vault/everyone/revoke");
            List<Client> clients =
                    List.of(released.client().signIn("old"), current.client().signIn("new"));
            assertThat(admin.get("/vault/everyone").json().findValuesAsText("userId"))
                    .containsExactlyInAnyOrder("old", "new");
            assertThat(admin.get("/vault/everyone/count").body()).isEqualTo("2");

            admin.post("/vault/everyone/revoke");
            assertThat(clients)
                    .allMatch(client ->
                            client.at(released.port()).get("/who").body().equals("nobody"));
        }

        @Test
        void theReleasedNodeServesARememberedSessionAndEndsItsNewIdAndServerData() {
            Client client = current.client();
            assertThat(client.at(released.port())
                            .finish(client.begin("/auth/login?remember=true"), "42")
                            .status())
                    .isEqualTo(302);
            client.post("/auth/logout");
            client.signIn("/auth/login?remember=true", "42").send("POST", "/vault/cart", "hat");
            Client before = client.copy();
            client.send("POST", "/vault/pass", "otp");
            assertThat(client.at(released.port()).get("/who").body()).isEqualTo("42");
            assertThat(before.at(released.port()).get("/who").body()).isEqualTo("nobody");

            assertThat(client.copy().at(released.port()).post("/auth/logout").status())
                    .isEqualTo(303);
            assertThat(client.get("/vault/cart").outcome()).isEqualTo("401 sign_in_required");
        }

        @Test
        void eitherListsAndRevokesTheOthersSessions() {
            eitherWay((one, other) -> {
                String user = "Zoë {" + UUID.randomUUID() + "}";
                Client phone = one.copy().signIn(user);
                other.signIn(user);
                assertThat(one.get("/private/sessions").json())
                        .hasSize(2)
                        .containsExactlyInAnyOrderElementsOf(
                                other.get("/private/sessions").json());

                assertThat(other.post("/private/revoke-all").status()).isEqualTo(204);
                assertThat(List.of(phone, one, other))
                        .allMatch(client -> client.get("/who").body().equals("nobody"));
            });
        }
    }
}
