package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.QuarkusUnitTest;
import org.eclipse.microprofile.rest.client.RestClientBuilder;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BrokenListenerTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.protected-paths=/private", Broken.class)
            .withAdditionalDependency(jar -> jar.addAsServiceProvider(RestClientListener.class, Broken.class));

    public static class Broken implements RestClientListener {
        @Override
        public void onNewClient(Class<?> api, RestClientBuilder builder) {
            throw new IllegalStateException("the listener's own setting is missing");
        }
    }

    @Test
    void aListenerThatThrowsForEveryClientStopsNoSignIn() {
        assertThat(client().signIn("1").get("/private").body()).isEqualTo("1");
    }
}
