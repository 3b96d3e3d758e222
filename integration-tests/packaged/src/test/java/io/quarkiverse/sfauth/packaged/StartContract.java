package io.quarkiverse.sfauth.packaged;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProxy;
import io.quarkiverse.sfauth.support.Service;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** What a build does with the settings of its run. The store plays no part, so one jar and one executable show it. */
interface StartContract {
    App app();

    App start(String... options);

    @Test
    default void theProvidersCertificateIsVerifiedWhateverTheAppTrusts() throws Exception {
        try (TlsProvider provider = new TlsProvider()) {
            assertThat(signInWith(provider.trustedAt("localhost"))).isEqualTo("302");
            assertThat(signInWith(provider.trustedAt("127.0.0.1"))).isEqualTo("502 provider_error");
            assertThat(signInWith(provider.untrustedAt("localhost"))).isEqualTo("502 provider_error");
        }
    }

    @Test
    default void theProviderIsReachedThroughTheJvmsProxyWithItsPassword() throws Exception {
        try (TlsProvider provider = new TlsProvider();
                LoopbackProxy proxy = new LoopbackProxy()) {
            assertThat(signInWith(proxy.options(provider.trustedAt("localhost"))))
                    .isEqualTo("302");
            assertThat(proxy.answers()).containsExactly(200);
        }
    }

    default String signInWith(String... options) {
        try (App other = start(options)) {
            Client client = other.client();
            return client.finish(client.begin("/annotated"), "42").outcome();
        }
    }

    @Test
    default void settingsAndRandomnessComeFromTheRunAndNotFromTheBuild() {
        Client client = app().client().signIn("42");
        try (App twin = start(
                        "-Dquarkus.sf-auth.public-url=http://localhost:1/edge",
                        "-Dquarkus.sf-auth.allowed-user-ids=7");
                App rekeyed = start("-Dquarkus.sf-auth.session.encryption-keys=another-" + App.KEY)) {
            assertThat(twin.client().get("/annotated").callbackRoute())
                    .isEqualTo("http://localhost:1/edge/auth/callback");
            assertThat(client.at(rekeyed.port()).get("/who").body()).isEqualTo("nobody");
            // Version, key id and salt: two runs of one image with one key must not share the last.
            Client other = twin.client();
            other.begin("/annotated");
            String header = other.cookies().values().iterator().next().substring(0, 28);
            assertThat(client.cookies().get("sf_auth"))
                    .startsWith(header.substring(0, 6))
                    .doesNotStartWith(header);

            Client refused = client.at(twin.port());
            assertThat(refused.get("/private/who").outcome()).isEqualTo("403 user_not_allowed");
            assertThat(refused.get("/annotated").outcome()).isEqualTo("403 user_not_allowed");
            assertThat(refused.get("/who").body()).isEqualTo("nobody");
            assertThat(refused.post("/auth/logout").status()).isEqualTo(303);
            assertThat(refused.cookies()).isEmpty();
        }
    }

    /** The local ones were made by the npm packages paseto-ts and paseto. */
    @Test
    default void everyKindOfPasetoWorks() {
        String shared = HexFormat.of().formatHex("a-shared-key-for-tests-only-0123".getBytes(UTF_8));
        String prefix = "-Dquarkus.sf-auth.paseto.";
        try (App other = start(
                prefix + "audience=*",
                prefix + "v4-local=" + shared,
                prefix + "v2-local=" + shared,
                prefix + "v4-public=" + new Service(4).publicKey(),
                prefix + "v2-public=" + new Service(2).publicKey())) {
            for (String token : List.of(
                    new Service(4).token("billing", "orders:read"),
                    new Service(2).token("billing", "orders:read"),
                    "v4.local.bOrHve0y2ALzJ2eWBVrHOYrmvZG62bcmVJ7B6Q1KBqVXS8xTIqPoMzN6HYrA4-fPZ8CugrjUM2fj2ZnhJvvDHhZA4SOLMqiyVFKFksxqK6cxPNBjeOHWsUBH_7O90F2AmCzWrkSBpFWcZwNVb9nmoXb8YEWHzMcZt50tnLUT8U5lEvX3",
                    "v2.local._1DUmmgw8XT4JXVmY1DO2Qkwfm9Ga6mTd3MK-qW_THsQnhqv3TlvT3iXn2aPdnhDdDNREbNmqrrzzGCTaeByqvZxPHhEmMqnccoCTmUjiXM-rBNPD-lQVeTUPZRaTknT9eu68sAgIsvNufKj")) {
                assertThat(other.client().get("/api/orders", bearer(token)).body())
                        .isEqualTo("billing");
                assertThat(other.client()
                                .get("/api/orders", bearer(token + ".AA"))
                                .outcome())
                        .isEqualTo("401 invalid_token");
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(
            named = "paseto.npm",
            matches = ".+",
            disabledReason = "Needs -Dpaseto.npm=<a folder with the npm package paseto>")
    default void theGoodTokensOfAnOutsideLibraryAreAcceptedAndItsBadOnesRefused() throws IOException {
        JsonNode made = new ObjectMapper()
                .readTree(Child.run(new ProcessBuilder(
                                "node",
                                "--no-warnings",
                                "--input-type=module",
                                "--eval",
                                Files.readString(Path.of("src/test/resources/make-tokens.mjs")))
                        .directory(new File(System.getProperty("paseto.npm")))));
        try (App other =
                start(made.path("options").valueStream().map(JsonNode::asText).toArray(String[]::new))) {
            Function<JsonNode, Answer> send = token -> other.client().get("/api/orders", bearer(token.asText()));
            assertThat(made.path("good")).hasSize(6).map(send).map(Answer::body).containsOnly("Zoë");
            assertThat(made.path("bad"))
                    .hasSize(19)
                    .map(send)
                    .map(Answer::outcome)
                    .containsOnly("401 invalid_token");
        }
    }
}
