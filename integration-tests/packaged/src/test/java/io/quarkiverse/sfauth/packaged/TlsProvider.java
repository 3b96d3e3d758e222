package io.quarkiverse.sfauth.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.quarkiverse.sfauth.support.Child;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.UUID;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A loopback provider that vouches for user 42 over TLS, with a self-signed certificate for {@code localhost}. */
final class TlsProvider implements AutoCloseable {
    private static final String PASSWORD = "for-tests";

    private final Path keyStore =
            Path.of("target", "provider-" + UUID.randomUUID() + ".p12").toAbsolutePath();
    private final HttpsServer server;

    TlsProvider() throws IOException, GeneralSecurityException {
        Child.run(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=dns:localhost",
                "-keystore",
                keyStore.toString(),
                "-storepass",
                PASSWORD));
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);

        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/api/redirect/validate", exchange -> {
            try (exchange) {
                byte[] yes = "{\"valid\":true,\"user_id\":\"42\"}".getBytes(UTF_8);
                exchange.getRequestBody().readAllBytes();
                exchange.sendResponseHeaders(200, yes.length);
                exchange.getResponseBody().write(yes);
            }
        });
        server.start();
    }

    String[] untrustedAt(String host) {
        return new String[] {
            "-Dquarkus.sf-auth.base-url=https://" + host + ":"
                    + server.getAddress().getPort(),
            "-Dquarkus.tls.trust-all=true",
            "-Dquarkus.rest-client.verify-host=false"
        };
    }

    String[] trustedAt(String host) {
        return Stream.concat(
                        Stream.of(untrustedAt(host)),
                        Stream.of(
                                "-Dquarkus.sf-auth.validate.tls-configuration-name=provider",
                                "-Dquarkus.tls.provider.trust-store.p12.path=" + keyStore,
                                "-Dquarkus.tls.provider.trust-store.p12.password=" + PASSWORD))
                .toArray(String[]::new);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
