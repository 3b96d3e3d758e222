package io.quarkiverse.sfauth.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.support.Translations;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TranslationsTest {
    @Test
    void everyLanguageHasEveryTextWithItsPlaceholders() throws IOException {
        List<Map<String, List<String>>> shapes = Translations.shapes("/io/quarkiverse/sfauth/");

        assertThat(shapes).allSatisfy(shape -> assertThat(shape).isEqualTo(shapes.get(0)));
        for (ErrorCode error : ErrorCode.values()) {
            assertThat(shapes.get(0))
                    .containsKeys("error." + error.code() + ".title", "error." + error.code() + ".detail");
        }
    }
}
