package io.quarkiverse.sfauth.account.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GuardedSetUpTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Site.with(
                    "quarkus.sf-auth.checks.terms.page=/terms", "quarkus.sf-auth.checks.terms.paths=/*")
            .assertException(
                    failure -> assertThat(failure).hasStackTraceContaining("the paths of the check terms cover them"));

    @Test
    void aCheckThatAUserWhoMustEnrolCouldNotPassStopsTheStart() {
        fail("The app has started");
    }
}
