package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UntestedDatabaseTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClass(Api.class))
            .overrideConfigKey("quarkus.sf-auth.base-url", LoopbackProvider.url())
            .overrideConfigKey("quarkus.sf-auth.store.type", "jdbc")
            .overrideConfigKey("quarkus.devservices.enabled", "false")
            .overrideConfigKey("quarkus.datasource.db-kind", "other")
            .overrideConfigKey("quarkus.datasource.jdbc.driver", "org.h2.Driver")
            .overrideConfigKey("quarkus.datasource.jdbc.url", "jdbc:h2:mem:other")
            .setLogRecordPredicate(line -> String.valueOf(line.getMessage()).contains("db-kind"))
            .assertLogRecords(
                    lines -> assertThat(lines)
                            .singleElement()
                            .satisfies(
                                    line -> assertThat(line.getMessage())
                                            .endsWith(
                                                    "not tested with db-kind other. The tested kinds are postgresql, mariadb, mysql, h2")));

    @TestHTTPResource
    URI app;

    @Test
    void itWorksAndTheStartWarns() {
        assertThat(new Client(app.getPort()).signIn("42").get("/who").body()).isEqualTo("42");
    }
}
