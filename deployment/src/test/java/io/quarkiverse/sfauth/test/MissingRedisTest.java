package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MissingRedisTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.store.type=redis")
            .assertException(failure ->
                    assertThat(failure).hasMessageContaining("needs the extension io.quarkus:quarkus-redis-client"));

    @Test
    void theBuildNamesTheExtensionToAdd() {
        fail("The app must not build");
    }
}
