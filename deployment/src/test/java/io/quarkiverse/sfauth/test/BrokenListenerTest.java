package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.eclipse.microprofile.rest.client.RestClientBuilder;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The provider's client is usually built after the start, but not when the app could make that fail. */
class BrokenListenerTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("", Broken.class)
            .withAdditionalDependency(jar -> jar.addAsServiceProvider(RestClientListener.class, Broken.class))
            .assertException(
                    failure -> assertThat(failure).hasStackTraceContaining("the listener's own setting is missing"));

    public static class Broken implements RestClientListener {
        @Override
        public void onNewClient(Class<?> api, RestClientBuilder builder) {
            throw new IllegalStateException("the listener's own setting is missing");
        }
    }

    @Test
    void theAppDoesNotStart() {
        fail("The app has started");
    }
}
