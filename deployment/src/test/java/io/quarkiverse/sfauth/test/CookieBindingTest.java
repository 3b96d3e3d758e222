package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CookieBindingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.login.binding=cookie
            sf.protected-paths=/a,/b
            sf.sections.admin.paths=/admin/*
            sf.sections.admin.callback-path=/admin/callback
            """);

    @Test
    void theOneCallbackUrlWorksOnlyInABrowserThatBeganASignIn() {
        Client client = client();
        assertThat(client.begin("/a")).isEqualTo(url("/auth/callback"));
        assertThat(client().finish("/auth/callback", "42").outcome()).isEqualTo("400 no_pending_sign_in");
        assertThat(client.finish("/auth/callback", "42").location()).isEqualTo(url("/a"));
    }

    @Test
    void twoTabsUseEachPendingPageOnceNewestFirst() {
        Client client = client();
        String first = client.begin("/a?x=1");
        String second = client.begin("/b?y=2");
        assertThat(client.finish(first, "42").location()).isEqualTo(url("/b?y=2"));
        assertThat(client.finish(second, "42").location()).isEqualTo(url("/a?x=1"));
        assertThat(client.finish(second, "42").location()).isEqualTo(url("/"));
        assertThat(client.get("/a").body()).isEqualTo("42");
    }

    @Test
    void aSectionsCallbackFinishesThatSectionsSignIn() {
        Client client = client();
        String callback = client.begin("/admin/x");
        client.begin("/a");
        assertThat(client.finish(callback, "42").location()).isEqualTo(url("/admin/x"));
    }
}
