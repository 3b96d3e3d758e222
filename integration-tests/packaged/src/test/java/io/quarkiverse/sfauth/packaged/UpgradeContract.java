package io.quarkiverse.sfauth.packaged;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.store.StoreServer;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * All that a running app of commit 56d298c left in its store and with its clients, opened by this build. Never change
 * a fixture: users hold such data.
 */
abstract class UpgradeContract {
    private static final String PORT_PROPERTY = "upgrade.store-port";

    @Singleton
    static class Clock implements TimeSource {
        static final AtomicLong NOW = new AtomicLong();

        @Override
        public long now() {
            return NOW.get();
        }
    }

    @TestHTTPResource
    URI app;

    private final Properties held = new Properties();

    UpgradeContract(String store) {
        try {
            held.load(new StringReader(fixture(store + ".properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String fixture(String name) {
        try {
            return Files.readString(Path.of("src/test/resources/56d298c", name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @param url of the server, with {@code %s} for its port */
    static <S extends StoreServer> QuarkusUnitTest upgraded(
            String store, String urlSetting, String url, Supplier<S> servers, Consumer<S> fill) {
        List<S> running = new ArrayList<>();
        return new QuarkusUnitTest()
                .withApplicationRoot(jar -> jar.addClasses(Api.class, Vault.class, Tokens.class, UpgradeContract.class)
                        .addAsResource(new StringAsset(""), "application.properties"))
                .setBeforeAllCustomizer(() -> {
                    S server = servers.get();
                    running.add(server);
                    server.start();
                    fill.accept(server);
                    System.setProperty(PORT_PROPERTY, "" + server.port());
                })
                .setAfterAllCustomizer(() -> running.forEach(StoreServer::close))
                .overrideConfigKey("quarkus.devservices.enabled", "false")
                .overrideConfigKey("quarkus.sf-auth.base-url", LoopbackProvider.url())
                .overrideConfigKey(
                        "quarkus.sf-auth.session.encryption-keys",
                        App.KEY + ",the-key-of-the-fixtures-0123456789abcdef")
                .overrideConfigKey("quarkus.sf-auth.session.guest-data", "true")
                .overrideConfigKey("quarkus.sf-auth.session.remember-for", "30D")
                .overrideConfigKey("quarkus.sf-auth.checks.otp.page", "/otp")
                .overrideConfigKey("quarkus.sf-auth.checks.terms.page", "/terms")
                .overrideConfigKey("quarkus.sf-auth.tokens.paths", "/api/*")
                .overrideConfigKey("quarkus.sf-auth.store.type", store)
                .overrideConfigKey("quarkus.sf-auth.store.jdbc.create-table", "false")
                .overrideRuntimeConfigKey(urlSetting, url.formatted("${" + PORT_PROPERTY + "}"));
    }

    @BeforeEach
    void goBack() {
        Clock.NOW.set(Long.parseLong(held.getProperty("at")) + 60_000);
    }

    private Answer get(String who, String page) {
        return new Client(app.getPort()).get(page, "Cookie: " + held.getProperty(who));
    }

    @Test
    void aRememberedSessionOpensWithItsDataAndPasses() {
        assertThat(get("user", "/private/cart").body())
                .isEqualTo("Cart[items=[hat], due=2030-01-02] {notice=Added hat}");
        assertThat(get("user", "/vault").body()).isEqualTo("gold");
        assertThat(get("user", "/vault/cart").body()).isEqualTo("spats ✓");
        assertThat(get("user", "/private/sessions").json().findValuesAsText("userAgent"))
                .containsExactly("Fixture/2");
        Clock.NOW.addAndGet(Duration.ofDays(29).toMillis());
        assertThat(get("user", "/annotated").body()).isEqualTo("42");
    }

    @Test
    void aGuestsDataOpensAndTheirSignInEnds() {
        assertThat(get("guest", "/private/cart").body())
                .isEqualTo("Cart[items=[tie], due=2030-01-02] {notice=Added tie}");
        Client client = new Client(app.getPort());
        Answer signedIn = client.get(
                LoopbackProvider.callback(held.getProperty("callback"), "7", "Ann", LoopbackProvider.keyFor("7")),
                "Cookie: " + held.getProperty("guest"));
        assertThat(signedIn.location()).endsWith("/report");
        assertThat(signedIn.setCookies())
                .anyMatch(cookie -> cookie.startsWith("sf_auth=") && cookie.contains("Max-Age=2592000"));
        assertThat(client.get("/private/cart").body()).startsWith("Cart[items=[tie]");
    }

    @Test
    void aTokenWorksAndIsListed() {
        assertThat(new Client(app.getPort())
                        .get("/api/orders", bearer(held.getProperty("token")))
                        .body())
                .isEqualTo("42");
        assertThat(get("user", "/private/tokens").json().findValuesAsText("id"))
                .containsExactly(held.getProperty("token-id"));
    }
}
