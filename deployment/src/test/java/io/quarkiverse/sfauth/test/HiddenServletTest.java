package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.builder.Version;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HiddenServletTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addAsResource(new StringAsset("""
                    <web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="5.0">
                      <servlet>
                        <servlet-name>out</servlet-name>
                        <servlet-class>io.undertow.servlet.handlers.DefaultServlet</servlet-class>
                      </servlet>
                      <servlet-mapping>
                        <servlet-name>out</servlet-name>
                        <url-pattern>/auth/logout</url-pattern>
                      </servlet-mapping>
                    </web-app>
                    """), "META-INF/web.xml"))
            .setForcedDependencies(List.of(Dependency.of("io.quarkus", "quarkus-undertow", Version.getVersion())))
            .assertException(failure ->
                    assertThat(failure).hasMessageContainingAll("servlet io.undertow", "quarkus.sf-auth.logout-path="));

    @Test
    void whatOneOfOurRoutesWouldHideStopsTheStart() {
        fail("The app must not start");
    }
}
