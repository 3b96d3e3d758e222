package io.quarkiverse.sfauth.consumer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "compatibility", matches = "true", disabledReason = "Needs -Dcompatibility")
class OldQuarkusIT {

    @Test
    void theBuildFailsAndNamesBothVersions() throws IOException {
        try (Workspace workspace = new Workspace()) {
            Path app = workspace.newApp(Platform.TOO_OLD);
            // That Quarkus does not know this packaging yet.
            Path pom = app.resolve("pom.xml");
            Files.writeString(pom, Files.readString(pom).replace("<packaging>quarkus</packaging>", ""));
            workspace.addByCoordinates(app);
            assertThatThrownBy(() -> workspace.maven(app, "package", "quarkus:build"))
                    .hasMessageContaining("sf-auth needs Quarkus 3.33 or later, and this app is built with Quarkus "
                            + Platform.TOO_OLD.version());
            assertThat(app.resolve("target/quarkus-app/quarkus-run.jar")).doesNotExist();
        }
    }
}
