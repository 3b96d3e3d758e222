package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.LoopbackProxy;
import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mostly in the cookie-only mode, since the app offers "remember me". */
class MemoryIT extends PackagedContract implements StartContract {
    @Override
    public App start(String... options) {
        return Build.MEMORY.start(Stream.concat(
                        Stream.of(
                                "-Xmx64m",
                                "-XX:+ExitOnOutOfMemoryError",
                                "-Dquarkus.sf-auth.store.memory.survive-restart=true"),
                        Stream.of(options))
                .toList());
    }

    @Test
    void aSessionWorksOnAnyNodeWithTheSameKeyVersionAndCookieName() {
        Client client = app.client().signIn("42");
        try (App other = start();
                App next = start("-Dquarkus.sf-auth.session.version=2");
                App neighbour = start("-Dquarkus.sf-auth.cookie.name=blog")) {
            assertThat(neighbour
                            .client()
                            .get("/who", "Cookie: blog=" + client.cookies().get("sf_auth"))
                            .body())
                    .isEqualTo("nobody");
            assertThat(client.at(other.port()).get("/private/sessions").json()).hasSize(1);
            assertThat(client.at(next.port()).get("/who").body()).isEqualTo("nobody");
        }
    }

    @Test
    void inputPastEachLimitIsRefusedOnA64MegabyteHeap() {
        Client resident = app.client().signIn("resident");
        Waits.together(20, number -> {
            for (int i = 0; i < 5; i++) {
                Client client = app.client();
                String callback = client.begin("/private/" + "x".repeat(3900));
                // A gigabyte, were it read. A 504 would mean that we had tried.
                assertThat(client.get(LoopbackProvider.callback(
                                        callback, "42", "Ann", LoopbackProvider.Fault.ENDLESS.key()))
                                .outcome())
                        .isEqualTo("502 provider_error");
                assertThat(client.get(LoopbackProvider.callback(callback, "42", "x".repeat(1025), "k"))
                                .outcome())
                        .isEqualTo("400 invalid_callback");
                assertThat(client.get(callback + "?" + "key=k&".repeat(600)).outcome())
                        .isEqualTo("400 invalid_callback");
                assertThat(client.get("/who", "Cookie: sf_auth=" + "A".repeat(19_000))
                                .body())
                        .isEqualTo("nobody");
                assertThat(client.get("/who", "Cookie: " + (resident.cookieHeader() + "; ").repeat(17))
                                .body())
                        .isEqualTo("nobody");
                assertThat(client.get("/%" + "25".repeat(1900) + "2f;/../").status())
                        .isEqualTo(302);
                assertThat(client.get("/auth/login?return_to=/" + "x".repeat(3900))
                                .status())
                        .isEqualTo(302);
            }
        });
        assertThat(resident.get("/private/who").body()).isEqualTo("resident");
    }

    @Test
    void anEmptyProxyHostMeansNoProxy() throws Exception {
        try (TlsProvider provider = new TlsProvider();
                LoopbackProxy proxy = new LoopbackProxy()) {
            assertThat(signInWith(with(proxy.options(provider.trustedAt("localhost")), "-Dhttps.proxyHost=")))
                    .isEqualTo("302");
            assertThat(proxy.answers()).isEmpty();
        }
    }

    @Test
    void aProxysRefusalIsLoggedWithoutThePassword() throws Exception {
        try (TlsProvider provider = new TlsProvider();
                LoopbackProxy proxy = new LoopbackProxy();
                App refused = start(with(proxy.options(provider.trustedAt("localhost")), "-Dhttps.proxyUser=bob"))) {
            Client client = refused.client();
            assertThat(client.finish(client.begin("/annotated"), "42").outcome())
                    .isEqualTo("502 provider_error");
            assertThat(proxy.answers()).containsExactly(407);
            assertThat(refused.process().output()).contains("407 Who is it").doesNotContain(LoopbackProxy.PASSWORD);
        }
    }

    @Test
    void aTlsConfigurationThatSkipsChecksStopsTheStart() {
        for (String skip : List.of("trust-all=true", "hostname-verification-algorithm=NONE")) {
            assertThatThrownBy(() -> start(
                                    "-Dquarkus.sf-auth.validate.tls-configuration-name=lax",
                                    "-Dquarkus.tls.lax." + skip)
                            .close())
                    .hasMessageContaining("validate.tls-configuration-name names a TLS configuration that skips");
        }
    }

    @Test
    void aTlsConfigurationThatIsMissingStopsTheStart() {
        assertThatThrownBy(() -> start("-Dquarkus.sf-auth.validate.tls-configuration-name=typo")
                        .close())
                .hasMessageContaining("there are no quarkus.tls.typo.* settings");
    }

    @Test
    void settingsThatTheAppsOwnRestClientsWouldRefuseAreIgnored() {
        assertThat(signInWith(
                        "-Dquarkus.rest-client.multipart-post-encoder-mode=typo",
                        "-Dquarkus.rest-client.http2-upgrade-max-content-length=9Y"))
                .isEqualTo("302");
    }

    @Test
    void aRestClientThatCannotBeBuiltSignsNobodyInAndTheLogSaysWhy() {
        try (App broken = start(
                "-Dquarkus.rest-client.\"io.quarkiverse.sfauth.runtime.core.provider.ValidateApi\".override-uri=http://[")) {
            Client client = broken.client();
            assertThat(client.finish(client.begin("/annotated"), "42").outcome())
                    .isEqualTo("502 provider_error");
            assertThat(client.get("/who").body()).isEqualTo("nobody");
            assertThat(broken.process().output()).contains("Could not build the provider's REST client", "http://[");
        }
    }

    /** Of two options with one name, the JVM takes the later. */
    private static String[] with(String[] options, String last) {
        return Stream.concat(Stream.of(options), Stream.of(last)).toArray(String[]::new);
    }

    @Test
    void byDefaultASessionLivesOnlyInTheProcessThatBeganIt() {
        List<String> usual = List.of("-Dquarkus.sf-auth.session.remember-for=");
        Client client;
        Client signedOut;
        try (App first = Build.MEMORY.start(usual)) {
            client = first.client().signIn("42");
            assertThat(client.get("/who").body()).isEqualTo("42");
            signedOut = first.client().signIn("7");
            signedOut.copy().post("/auth/logout");
        }
        try (App next = Build.MEMORY.start(usual)) {
            assertThat(List.of(client, signedOut))
                    .map(copy -> copy.at(next.port()).get("/who").body())
                    .containsOnly("nobody");
            assertThat(client.at(next.port()).signIn("42").get("/who").body()).isEqualTo("42");
        }
    }

    @Test
    void rememberMeNeedsAStoreThatRemembers() {
        assertThatThrownBy(() -> Build.MEMORY.start(List.of()).close())
                .hasMessageContainingAll("session.remember-for", "redis or jdbc", "store.memory.survive-restart=true");
    }

    @Test
    void aFileBesideTheAppIsMendedOrRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                Files.createDirectory(folder.resolve("config")).resolve("application.properties"),
                "\ufeffquarkus.sf-auth.protected-paths=/who\r\n");
        try (App marked = start("-Duser.dir=" + folder)) {
            assertThat(marked.client().get("/who").status()).isEqualTo(302);
        }
        Files.writeString(file, "a=b\rquarkus.sf-auth.protected-paths=/who\r");
        assertThatThrownBy(() -> start("-Duser.dir=" + folder).close()).hasMessageContaining("carriage return");
    }

    @Test
    void anApiTokenWorksAndTheStartSaysThatARestartLosesIt() {
        TokenChecks.assertMadeOnOneAndRevokedOnBoth(app, app, Duration.ZERO);
        assertThat(app.process().output()).contains("loses every API token at a restart");
    }
}
