package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MissingJdbcTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.store.type=JDBC")
            .assertException(failure ->
                    assertThat(failure).hasMessageContaining("needs the extension io.quarkus:quarkus-agroal"));

    @Test
    void theBuildNamesTheExtensionToAdd() {
        fail("The app must not build");
    }
}
