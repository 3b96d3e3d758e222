package io.quarkiverse.sfauth.consumer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.support.AccountForms;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** An app outside the checkout, which gets second factors by the name {@code sf-auth-account} and no code. */
class AccountAppIT {
    private static final String STORE = "-Dquarkus.sf-auth.store.type=memory";
    private static final String KEYS =
            "-Dquarkus.sf-auth.account.encryption-keys=a-key-for-factors-in-tests-9f8e7d6c5b4a";

    @Test
    void itNeedsAKeyAndADurableDatabaseAndThenAsksForTheFactor() throws IOException {
        try (Workspace workspace = new Workspace()) {
            Path project = workspace.newApp(Platform.BUILT_WITH);
            workspace.maven(
                    project,
                    "quarkus:add-extension",
                    "-Dextensions=sf-auth-account,io.quarkus:quarkus-jdbc-h2,io.quarkus:quarkus-agroal");
            workspace.maven(project, "package", "-DskipTests");
            Path jar = project.resolve("target/quarkus-app/quarkus-run.jar");
            String url = "-Dquarkus.datasource.jdbc.url=jdbc:h2:";
            String file = url + "file:" + project.resolve("factors");

            assertThatThrownBy(() -> App.start(jar, STORE, file).close())
                    .hasMessageContaining("account.encryption-keys is required in production");
            assertThatThrownBy(() -> App.start(jar, STORE, KEYS).close())
                    .hasMessageContaining("account.datasource must name a datasource");
            assertThatThrownBy(() ->
                            App.start(jar, STORE, KEYS, url + "mem:factors").close())
                    .hasMessageContaining("a database in memory");
            assertThatThrownBy(() -> App.start(
                                    jar, STORE, KEYS, file, "-Dquarkus.sf-auth.store.memory.survive-restart=true")
                            .close())
                    .hasMessageContaining("survive-restart must be off");
            assertThatThrownBy(() -> App.start(
                                    jar, STORE, KEYS, file, "-Dquarkus.sf-auth.account.passkeys.rp-id=localhost")
                            .close())
                    .hasMessageContaining("public-url is required");
            try (App app = App.start(jar, STORE, KEYS, file)) {
                String code = AccountForms.enrol(app.client().signIn("42"), System.currentTimeMillis())
                        .recoveryCodes()
                        .get(0);
                Client client = app.client().signIn("/me", "42");
                assertThat(client.copy().get("/me").status()).isEqualTo(302);
                assertThat(client.get(AccountForms.verify(client, code).location())
                                .status())
                        .isEqualTo(200);
            }
        }
    }
}
