package io.quarkiverse.sfauth.account.runtime.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Translations;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TranslationsTest {
    @Test
    void everyLanguageHasEveryTextWithItsPlaceholders() throws IOException {
        List<Map<String, List<String>>> shapes = Translations.shapes(Views.FOLDER);

        assertThat(shapes).allSatisfy(shape -> assertThat(shape).isEqualTo(shapes.get(0)));
    }
}
