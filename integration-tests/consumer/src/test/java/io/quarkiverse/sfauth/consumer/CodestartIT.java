package io.quarkiverse.sfauth.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CodestartIT {
    @Test
    void aGeneratedProjectCompilesAndPassesItsOwnTests() throws IOException {
        Platform platform = Platform.BUILT_WITH;
        try (Workspace workspace = new Workspace()) {
            workspace.maven(
                    workspace.root(),
                    platform.groupId() + ":quarkus-maven-plugin:" + platform.version() + ":create",
                    "-DplatformGroupId=" + platform.groupId(),
                    "-DplatformVersion=" + platform.version(),
                    "-DprojectGroupId=com.example",
                    "-DprojectArtifactId=generated",
                    "-Dextensions=sf-auth");
            Path project = workspace.root().resolve("generated");

            assertThat(project.resolve("src/main/resources/application.properties"))
                    .content()
                    .contains("quarkus.sf-auth.protected-paths=/account/*");
            assertThat(project.resolve("README.md"))
                    .content()
                    .contains("### SnazzyFellas Auth", "openssl rand -base64 32", "QUARKUS_SF_AUTH_STORE_TYPE=memory");
            assertThat(workspace.maven(
                            project,
                            "verify",
                            "-DskipITs=false",
                            "-Dquarkus.http.test-port=0",
                            "-DargLine=-XX:TieredStopAtLevel=1"))
                    .contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0")
                    .containsPattern("Tests run: 2, .* in com.example.AccountResourceTest")
                    .containsPattern("Tests run: 2, .* in com.example.AccountResourceIT");
            assertThat(project.resolve("src/test/java/com/example/AccountResourceTest.java"))
                    .content()
                    .contains("SfAuthTesting.signIn(");
            try (App app = App.start(
                    project.resolve("target/quarkus-app/quarkus-run.jar"), "-Dquarkus.sf-auth.store.type=memory")) {
                assertThat(app.client().signIn("/account", "42").get("/account").body())
                        .contains("User 42");
            }
        }
    }
}
