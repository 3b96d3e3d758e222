package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UnknownCheckTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.checks.otp.page=/otp", Checked.Safe.class)
            .assertException(failure -> assertThat(failure)
                    .hasMessageContainingAll("quarkus.sf-auth.checks.terms.page is missing", "Safe#open"));

    @Test
    void aNameThatNoSettingDefinesStopsTheStart() {
        fail("The app must not start");
    }
}
