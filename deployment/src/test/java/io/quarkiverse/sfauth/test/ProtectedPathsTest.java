package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtectedPathsTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/admin/*, exact, /café/*, /admin/help/internal/*, /manual/index.html
            sf.public-paths=/admin/help/*
            """);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin",
                "/admin/",
                "/admin/x",
                "//admin/x",
                "/%61dmin/x",
                "/open/%2e%2e/admin/x",
                "/open/../admin/f.txt",
                "/admin%2ff.txt",
                "/admin%2Ff.txt",
                "/admin%5cf.txt",
                "/admin;a=1/x",
                "/;a/admin/x",
                "/open/..;/admin/x",
                "/open/..%2fadmin/f.txt",
                "/admin%252ff.txt",
                "/admin/help/../f.txt",
                "/admin/help/..%2ff.txt",
                "/admin/help/internal/x",
                "/admin/helper",
                "/admin/x?y=/admin/help/a",
                "/./admin/f.txt",
                "/exact",
                "/exact/",
                "/exact;v=1",
                "/caf%C3%A9/x",
                "/caf%c3%a9",
                "/café/x",
                "/manual/"
            })
    void noSpellingOfAProtectedPathIsServed(String path) {
        assertThat(client().get(path).location()).startsWith(LoopbackProvider.url());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/administrator",
                "/exact/below",
                "/admin/help",
                "/admin/help/a%20b",
                "/open/admin/x",
                "/x?y=/admin/x",
                "/a%2Fb;c"
            })
    void otherPathsStayOpen(String path) {
        assertThat(client().get(path).body()).isEqualTo("nobody");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin/%zz",
                "/admin/x?x={y}",
                "/admin/x?x=%zz",
                "/auth/callback?key=%zz",
                "/admin\\f.txt",
                "/admin/%",
                "/%2",
                "/auth/login%"
            })
    void aTargetThatIsNoUriIsA400(String path) {
        assertThat(client().get(path).status()).isEqualTo(400);
    }

    @Test
    void aRequestWithAFullUrlAsItsTargetIsGuardedToo() {
        int port = URI.create(Apps.url("/")).getPort();
        assertThat(Http.exchange(port, "GET", Apps.url("/admin/f.txt"), List.of("Host: localhost"), "")
                        .status())
                .isEqualTo(302);
    }

    @Test
    void aSignedInUserGetsTheFile() {
        assertThat(client().signIn("42").get("/admin/f.txt").body()).isEqualTo("secret");
    }
}
