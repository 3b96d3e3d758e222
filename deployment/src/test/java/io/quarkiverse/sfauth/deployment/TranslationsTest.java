package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import io.quarkiverse.sfauth.support.Translations;
import static org.assertj.core.api.Assertions.assertThat;
class TranslationsTest {
    @Test
    void everyLanguageHasEveryTextWithItsPlaceholders() throws IOException {
        List<Map<String, List<String>>> shapes = Translations.shapes("/io/quarkiverse/sfauth/");

        assertThat(shapes).allSatisfy(shape -> assertThat(shape).isEqualTo(shapes.get(0)));
        for (ErrorCode error : ErrorCode.values()) {
            assertThat(shapes.get(0)).containsKeys("error." + error.code() + ".title", "error." + error.code() + ".detail");
        }
    }
}
