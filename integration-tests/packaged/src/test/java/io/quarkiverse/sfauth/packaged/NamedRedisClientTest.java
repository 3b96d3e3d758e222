package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.net.URI;
import java.util.logging.Level;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NamedRedisClientTest {
    private static final String PORT_PROPERTY = "named-redis.port";

    /** Only the copy of this class that JUnit loads starts the server. */
    private static RedisServer server;

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(
                    jar -> jar.addClass(Api.class).addAsResource(new StringAsset(""), "application.properties"))
            .setLogRecordPredicate(line -> line.getLoggerName().startsWith("io.quarkiverse.sfauth")
                    && line.getLevel().intValue() >= Level.WARNING.intValue())
            .assertLogRecords(lines -> assertThat(lines).isEmpty())
            .setBeforeAllCustomizer(() -> {
                server = new RedisServer();
                server.start();
                System.setProperty(PORT_PROPERTY, "" + server.port());
            })
            .setAfterAllCustomizer(() -> server.close())
            .overrideConfigKey("quarkus.sf-auth.base-url", LoopbackProvider.url())
            .overrideConfigKey("quarkus.sf-auth.store.type", "redis")
            .overrideConfigKey("quarkus.sf-auth.store.redis.client-name", "sessions")
            .overrideConfigKey("quarkus.sf-auth.store.redis.key-prefix", "shop:")
            .overrideConfigKey("quarkus.devservices.enabled", "false")
            .overrideRuntimeConfigKey("quarkus.redis.sessions.hosts", "redis://127.0.0.1:${" + PORT_PROPERTY + "}");

    @TestHTTPResource
    URI app;

    @Test
    void sessionsGoToTheNamedClientUnderThePrefix() {
        assertThat(new Client(app.getPort()).signIn("42").get("/who").body()).isEqualTo("42");
        assertThat(RedisServer.ask(Integer.getInteger(PORT_PROPERTY), "ZCARD shop:{u:42}:alive"))
                .isEqualTo("1");
    }
}
