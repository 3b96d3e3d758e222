package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CarriageReturnsTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addAsResource(
                    new StringAsset("greeting=hi\rquarkus.sf-auth.protected-paths=/private/*\r"),
                    "application.properties"))
            .assertException(failure -> assertThat(failure)
                    .hasStackTraceContaining("application.properties ends lines with a carriage return"));

    @Test
    void aFileThatQuarkusMisreadsStopsTheStart() {
        fail("The app must not start");
    }
}
