package io.quarkiverse.sfauth.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuarkusRangeTest {

    @ParameterizedTest
    @ValueSource(strings = {"2.40.0.Final", "3.4.0", "3.27.2", "3.27.2.redhat-00001", "3.32.9"})
    void anOlderQuarkusIsRefusedWithBothVersions(String version) {
        assertThatThrownBy(() -> QuarkusRange.check(version)).hasMessageContainingAll("Quarkus 3.33", version);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.33.0", "3.33.2.redhat-00001", "3.34.0.CR1", "3.36.3"})
    void theTestedRangePassesInSilence(String version) {
        assertThat(QuarkusRange.check(version)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.37.0.CR1", "3.100.0", "4.0.0", "999-SNAPSHOT"})
    void aNewerQuarkusGetsAWarning(String version) {
        assertThat(QuarkusRange.check(version)).get().asString().contains("3.33 to 3.36", version);
    }

    @Test
    void theMetadataStatesTheSameRange() {
        String[] newest = QuarkusRange.NEWEST.split("\\.", 2);
        String range = "[%s,%s.%d)".formatted(QuarkusRange.OLDEST, newest[0], Integer.parseInt(newest[1]) + 1);
        assertThat(Path.of("../runtime/target/classes/META-INF/quarkus-extension.yaml"))
                .content()
                .contains("requires-quarkus-core: \"" + range + "\"");
    }
}
