package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BadSettingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.allowed-user-ids=")
            .assertException(failure ->
                    assertThat(failure).hasMessageContaining("quarkus.sf-auth.allowed-user-ids is set but empty"));

    @Test
    void aSettingThatWouldFailOpenStopsTheStart() {
        fail("The app must not start");
    }
}
