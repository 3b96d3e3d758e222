package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.builder.Version;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NamedDatasourceTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClass(Api.class))
            .setForcedDependencies(List.of(Dependency.of("io.quarkus", "quarkus-jdbc-h2", Version.getVersion())))
            .overrideConfigKey("quarkus.sf-auth.base-url", LoopbackProvider.url())
            .overrideConfigKey("quarkus.sf-auth.store.type", "jdbc")
            .overrideConfigKey("quarkus.sf-auth.store.jdbc.datasource", "sessions")
            .overrideConfigKey("quarkus.sf-auth.store.jdbc.table", "shop_sessions")
            .overrideConfigKey("quarkus.devservices.enabled", "false")
            .overrideConfigKey("quarkus.datasource.\"sessions\".db-kind", "h2")
            .overrideConfigKey("quarkus.datasource.\"sessions\".jdbc.url", "jdbc:h2:mem:named");

    @TestHTTPResource
    URI app;

    @Inject
    @Named("sessions")
    DataSource sessions;

    @Test
    void sessionsGoToTheNamedDatasourceAndTable() throws SQLException {
        assertThat(new Client(app.getPort()).signIn("42").get("/who").body()).isEqualTo("42");
        try (Connection connection = sessions.getConnection();
                ResultSet rows = connection.createStatement().executeQuery("SELECT user_id FROM shop_sessions")) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getString(1)).isEqualTo("42");
        }
    }
}
