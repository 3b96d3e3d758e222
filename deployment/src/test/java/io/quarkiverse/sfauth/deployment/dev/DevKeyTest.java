package io.quarkiverse.sfauth.deployment.dev;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevKeyTest {
    @Test
    void theNextStartFindsTheKeyAndReplacesADamagedOne(@TempDir Path target) throws IOException {
        DevKey first = DevKey.keptIn(target);
        assertThat(DevKey.keptIn(target)).isEqualTo(first);

        Files.writeString(target.resolve("sf-auth-dev.key"), "short");
        DevKey second = DevKey.keptIn(target);
        assertThat(second.value()).hasSameSizeAs(first.value()).isNotEqualTo(first.value());
        assertThat(DevKey.keptIn(target)).isEqualTo(second);
    }
}
