package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MarkedSettingsTest {
    @RegisterExtension
    static final QuarkusUnitTest APP =
            Apps.bare("\ufeffquarkus.sf-auth.protected-paths=/private/*\nsf.devservices.port=0");

    @Test
    void theSettingAfterAByteOrderMarkHolds() {
        assertThat(Apps.client().get("/private/f.txt").callbackRoute()).endsWith("/auth/callback");
    }
}
