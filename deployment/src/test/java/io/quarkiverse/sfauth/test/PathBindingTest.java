package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathBindingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.protected-paths=/*");

    @Test
    void aLinkIsRefusedInABrowserWithAnotherSignInPending() {
        Client stranger = client();
        String callback = stranger.begin("/a");
        assertThat(callback).matches(url("/auth/callback/") + "[\\w-]{22}");
        String key = LoopbackProvider.keyFor("666");
        Client visitor = client();
        visitor.begin("/b");
        for (String url : List.of(callback, "/auth/callback", "/auth/callback/")) {
            assertThat(visitor.get(LoopbackProvider.callback(url, "666", "Eve", key))
                            .outcome())
                    .isEqualTo("400 no_pending_sign_in");
        }
        assertThat(LoopbackProvider.calls(key)).isZero();
        assertThat(stranger.get(LoopbackProvider.callback(callback, "666", "Eve", key))
                        .location())
                .isEqualTo(url("/a"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void twoTabsEachEndOnTheirOwnPageInEitherOrder(int first) {
        Client client = client();
        List<String> pages = List.of("/a?x=1", "/b?y=2");
        List<String> callbacks = pages.stream().map(client::begin).toList();
        assertThat(client.finish(callbacks.get(first), "42").location()).isEqualTo(url(pages.get(first)));
        assertThat(client.finish(callbacks.get(1 - first), "42").location()).isEqualTo(url(pages.get(1 - first)));
        assertThat(client.cookies()).containsOnlyKeys("sf_auth");
    }

    @Test
    void tabsThatBeginAtTheSameMomentKeepEachOthersSignIn() {
        Client one = client();
        Client other = client();
        String callback = one.begin("/a");
        other.begin("/b");
        assertThat(one.cookies().keySet())
                .doesNotContainAnyElementsOf(other.cookies().keySet());
        String link = LoopbackProvider.callback(callback, "42", "Ann", LoopbackProvider.keyFor("42"));
        assertThat(one.get(link, "Cookie: " + one.cookieHeader() + "; " + other.cookieHeader())
                        .location())
                .isEqualTo(url("/a"));
    }
}
