package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Mutual TLS and a session, both required. */
class StrictInclusiveTest {
    private static final String PASSWORD = "secret";

    /** One self-signed pair is the server's key, the client's key and what both trust. */
    private static final String KEYS = keyStore();

    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private,/name
            sf.cookie.secure=false
            quarkus.http.auth.inclusive=true
            quarkus.http.ssl.client-auth=request
            quarkus.http.test-ssl-port=0
            quarkus.tls.key-store.p12.path=KEYS
            quarkus.tls.key-store.p12.password=secret
            quarkus.tls.trust-store.p12.path=KEYS
            quarkus.tls.trust-store.p12.password=secret
            """.replace("KEYS", KEYS));

    @TestHTTPResource(tls = true)
    URI app;

    private static String keyStore() {
        Path file = Path.of("target", "strict-inclusive.p12").toAbsolutePath();
        if (!Files.exists(file)) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-keystore",
                    file.toString()));
            command.addAll(List.of(
                    "-genkeypair -keyalg EC -alias a -validity 3650 -dname CN=localhost -ext san=dns:localhost -storepass secret"
                            .split(" ", -1)));
            try {
                new ProcessBuilder(command).start().onExit().join();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return file.toString().replace('\\', '/');
    }

    private HttpResponse<String> get(String path, boolean withCertificate, String cookies) throws Exception {
        KeyStore store = KeyStore.getInstance(Path.of(KEYS).toFile(), PASSWORD.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(withCertificate ? keys.getKeyManagers() : null, trust.getTrustManagers(), null);
        HttpRequest request = HttpRequest.newBuilder(app.resolve(path))
                .timeout(Duration.ofSeconds(30))
                .headers("Accept", "text/html", "Cookie", cookies)
                .build();
        return HttpClient.newBuilder()
                .sslContext(tls)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void aSignedInUserWithACertificateGetsIn() throws Exception {
        String cookies = client().signIn("42").cookieHeader();
        assertThat(get("/private", true, cookies).body()).isEqualTo("42");
        assertThat(get("/name", true, cookies).body()).isEqualTo("User 42");
    }

    @Test
    void aCertificateAloneIsSentToSignIn() throws Exception {
        assertThat(get("/private", true, "other=1")
                        .headers()
                        .firstValue("Location")
                        .orElse(""))
                .contains("/authenticate");
    }

    @Test
    void aSessionAloneIsRefused() throws Exception {
        assertThat(get("/private", false, client().signIn("42").cookieHeader()).statusCode())
                .isEqualTo(401);
    }
}
