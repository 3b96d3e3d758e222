package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProxy;
import org.junit.jupiter.api.Test;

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
            assertThat(twin.client().begin("/annotated")).isEqualTo("http://localhost:1/edge/auth/callback");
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
}
