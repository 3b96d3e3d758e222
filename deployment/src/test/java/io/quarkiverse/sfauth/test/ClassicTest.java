package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.builder.Version;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ClassicTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("")
            .setForcedDependencies(List.of(Dependency.of("io.quarkus", "quarkus-resteasy", Version.getVersion())))
            .assertException(failure -> assertThat(failure)
                    .hasMessageContainingAll("sf-auth", "this app has quarkus-resteasy.", "quarkus-rest-jackson"));

    @Test
    void restEasyClassicFailsTheBuildWithTheCure() {
        throw new AssertionError("The app was built");
    }
}
