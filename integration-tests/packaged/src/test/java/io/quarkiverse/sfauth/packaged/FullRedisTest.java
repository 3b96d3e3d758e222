package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FullRedisTest {
    private static final String PORT_PROPERTY = "full-redis.port";
    private static final List<RedisServer> RUNNING = new ArrayList<>();

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(Api.class, Clock.class))
            .setBeforeAllCustomizer(() -> {
                RedisServer server = new RedisServer();
                RUNNING.add(server);
                server.start();
                System.setProperty(PORT_PROPERTY, "" + server.port());
            })
            .setAfterAllCustomizer(() -> RUNNING.forEach(RedisServer::close))
            .overrideConfigKey("quarkus.devservices.enabled", "false")
            .overrideConfigKey("quarkus.sf-auth.base-url", LoopbackProvider.url())
            .overrideConfigKey("quarkus.sf-auth.store.type", "redis")
            .overrideConfigKey("quarkus.sf-auth.session.idle-timeout", "2H")
            .overrideRuntimeConfigKey("quarkus.redis.hosts", "redis://127.0.0.1:${" + PORT_PROPERTY + "}");

    @Singleton
    static class Clock implements TimeSource {
        static final AtomicLong NOW = new AtomicLong(1_800_000_000_000L);

        @Override
        public long now() {
            return NOW.get();
        }
    }

    @TestHTTPResource
    URI app;

    @Test
    void anActiveUserWhoseLastRenewalMetAFullServerStaysSignedIn() {
        Client client = new Client(app.getPort()).signIn("42");
        String expiry = "ZRANGE sf-auth:{u:42}:alive 0 -1 WITHSCORES";
        String before = ask(expiry);

        Clock.NOW.addAndGet(Duration.ofMinutes(110).toMillis());
        ask("CONFIG SET maxmemory 1");
        assertThat(client.get("/private/who").status()).isEqualTo(200);
        Waits.until("the renewal is refused", () -> ask("INFO errorstats").contains("errorstat_"));
        assertThat(ask(expiry)).isEqualTo(before);
        ask("CONFIG SET maxmemory 0");
        Waits.until("the renewal is repeated", () -> !ask(expiry).equals(before));

        Clock.NOW.addAndGet(Duration.ofMinutes(60).toMillis());
        assertThat(client.get("/private/who").status()).isEqualTo(200);
    }

    private static String ask(String command) {
        return RedisServer.ask(Integer.getInteger(PORT_PROPERTY), command);
    }
}
