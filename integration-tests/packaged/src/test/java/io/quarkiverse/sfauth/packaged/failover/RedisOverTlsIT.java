package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Programs;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The store's own connections are set up as the app's client is. */
@Failovers
class RedisOverTlsIT {
    @Test
    void theClientsTrustAndPasswordApply(@TempDir Path folder) {
        Programs.need("redis-server");
        Programs.makeCertificate(folder);
        int port = Child.freePort();
        try (RedisServer server = new RedisServer(
                "tls-port " + port,
                "tls-cert-file " + folder.resolve("cert.pem"),
                "tls-key-file " + folder.resolve("key.pem"),
                "tls-auth-clients no",
                "requirepass secret")) {
            server.start();
            List<String> options = new ArrayList<>(
                    List.of("-Dquarkus.redis.hosts=rediss://localhost:" + port, "-Dquarkus.redis.password=secret"));
            assertThatThrownBy(() -> new Site(Build.REDIS.artifact(), options).close())
                    .hasMessageContaining("store_unavailable");

            options.addAll(List.of(
                    "-Dquarkus.redis.tls-configuration-name=redis",
                    "-Dquarkus.tls.redis.hostname-verification-algorithm=HTTPS",
                    "-Dquarkus.tls.redis.trust-store.pem.certs=" + folder.resolve("cert.pem")));
            try (Site site = new Site(Build.REDIS.artifact(), options)) {
                site.assertWell();
            }
        }
    }
}
