package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StrictInclusiveTokensTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("quarkus.http.auth.inclusive=true\nsf.tokens.paths=/api/*")
            .assertException(
                    failure -> assertThat(failure).hasMessageContainingAll("tokens.paths", "inclusive-mode=lax"));

    @Test
    void tokensThatCouldNeverWorkStopTheStart() {
        fail("The app must not start");
    }
}
