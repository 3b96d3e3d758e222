package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkiverse.sfauth.SfScope;
import io.quarkus.arc.Unremovable;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.enterprise.context.ApplicationScoped;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ClashingScopesTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("", Reader.class, Admin.class, Both.class)
            .assertException(failure -> assertThat(failure)
                    .hasStackTraceContaining("inherits differing @SfScope")
                    .hasStackTraceContaining("ClashingScopesTest$Reader, ")
                    .hasStackTraceContaining("ClashingScopesTest$Admin]"));

    @SfScope("read")
    interface Reader {}

    @SfScope("admin")
    interface Admin {}

    @ApplicationScoped
    @Unremovable
    static class Both implements Reader, Admin {}

    @Test
    void theBuildStops() {
        fail("The app must not start");
    }
}
