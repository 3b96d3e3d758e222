package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Cookies as released versions sealed them. Never change a fixture: browsers hold such cookies, and must stay signed
 * in. A new format adds a file.
 */
class StoredCookiesTest {
    private static final String OLD_KEY = "the-key-of-the-fixtures-0123456789abcdef";
    private static final Instant SEALED_AT = Instant.parse("2026-12-21T12:00:00Z");

    @RegisterExtension
    static final QuarkusUnitTest APP =
            Apps.with("sf.store.memory.survive-restart=true\nsf.session.encryption-keys=" + App.KEY + ", " + OLD_KEY);

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    private final Properties stored = new Properties();

    @BeforeEach
    void load() throws IOException {
        try (InputStream file = Files.newInputStream(Path.of("src/test/resources/cookies-v1.properties"))) {
            stored.load(file);
        }
        time.set(SEALED_AT.plusSeconds(60));
    }

    private Answer get(String page, String... cookies) {
        return Apps.client()
                .get(
                        page,
                        "Cookie: "
                                + Arrays.stream(cookies)
                                        .map(stored::getProperty)
                                        .collect(Collectors.joining("; ")));
    }

    @Test
    void aSessionOpensWhole() {
        assertThat(get("/name", "session").body()).isEqualTo("Zoë 李雷");
        assertThat(manager.list("42").await().indefinitely())
                .containsExactly(new SfSessionInfo(
                        "fixture-session-000001",
                        "42",
                        SEALED_AT.minusSeconds(3600),
                        SEALED_AT,
                        SEALED_AT.plusSeconds(7200),
                        "Fixture/1",
                        "192.0.2.1"));
    }

    @Test
    void dataAndFlashesOpenWhole() {
        assertThat(get("/data/cart?as=cart", "session", "data").body())
                .isEqualTo("Cart[owner=42, items=[hat], due=2030-01-02]");
        assertThat(get("/flashes", "flash").body()).isEqualTo("{notice=Saved ✓}");
    }

    @Test
    void aSignInBegunUnderAnotherFirstKeyEndsHere() {
        String link = LoopbackProvider.callback(
                "/auth/callback/fixture-nonce-00000001", "7", "Ann", LoopbackProvider.keyFor("7"));
        assertThat(get(link, "login").location()).isEqualTo(Apps.url("/report?year=2026"));
    }

    @Test
    void cookiesUnderALaterKeyAreResealedWithTheFirst() {
        Client client = Apps.client();
        client.get("/who", "Cookie: " + stored.get("session") + "; " + stored.get("data"));
        Sealer firstKeyOnly = new Sealer(List.of(App.KEY));
        assertThat(client.cookies()).containsOnlyKeys("sf_auth", "sf_auth_data");
        assertThat(firstKeyOnly.open(
                        Purpose.SESSION, "sf_auth", client.cookies().get("sf_auth")))
                .isInstanceOf(Opening.Opened.class);
        assertThat(firstKeyOnly.open(
                        Purpose.DATA, "fixture-session-000001", client.cookies().get("sf_auth_data")))
                .isInstanceOf(Opening.Opened.class);
        Answer again = client.get("/data/cart?as=cart");
        assertThat(again.body()).contains("hat");
        assertThat(again.setCookies()).isEmpty();
    }
}
