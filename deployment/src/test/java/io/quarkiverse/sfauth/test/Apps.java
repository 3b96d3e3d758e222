package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.RestAssured;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/**
 * The app that most tests run, each with its own settings. In the settings, {@code sf.} stands for
 * {@code quarkus.sf-auth.}.
 */
final class Apps {
    private Apps() {}

    static QuarkusUnitTest with(String settings, Class<?>... more) {
        String defaults = "sf.base-url=" + LoopbackProvider.url() + "\nsf.session.encryption-keys=" + App.KEY + "\n";
        return bare(defaults + settings, more);
    }

    /** With no provider and no key. */
    static QuarkusUnitTest bare(String settings, Class<?>... more) {
        return new QuarkusUnitTest()
                .withApplicationRoot(jar -> fill(jar, settings).addClasses(more));
    }

    static JavaArchive fill(JavaArchive jar, String settings) {
        for (String file :
                List.of("admin/f.txt", "open/logo.txt", "private/f.txt", "policy/f.txt", "manual/index.html")) {
            jar.addAsResource(
                    new StringAsset(file.startsWith("open") ? "logo" : "secret"), "META-INF/resources/" + file);
        }
        // A later line replaces an earlier one of the same name.
        Map<String, String> lines = new LinkedHashMap<>();
        settings.lines()
                .forEach(line -> lines.put(line.split("=", 2)[0], line.replaceFirst("^sf\\.", "quarkus.sf-auth.")));
        return jar.addClasses(Endpoints.class, TestTime.class, Recorded.class, Apps.class)
                .addAsResource(new StringAsset(String.join("\n", lines.values())), "application.properties");
    }

    static Client client(String... alwaysSent) {
        return new Client(RestAssured.port, alwaysSent);
    }

    static String url(String path) {
        return client().origin() + path;
    }
}
