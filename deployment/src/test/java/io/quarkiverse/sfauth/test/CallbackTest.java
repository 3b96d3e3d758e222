package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.support.LoopbackProvider.callback;
import static io.quarkiverse.sfauth.support.LoopbackProvider.calls;
import static io.quarkiverse.sfauth.support.LoopbackProvider.keyFor;
import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallbackTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/a,/b,/private/*,/a%3Fb/*
            sf.sections.admin.paths=/admin/*
            sf.sections.admin.callback-path=/admin/callback
            sf.sections.admin.landing-page=/admin/home
            sf.roles.admin=admin
            """);

    @Inject
    TestTime time;

    private String key;
    private Client client;

    @BeforeEach
    void openBrowser() {
        client = client();
        key = keyFor("42");
    }

    @Test
    void aValidCallbackSetsTheSessionAndReturnsToThePage() {
        Answer answer = client.get(callback(client.begin("/private/x?tab=2"), "42", "Ann", key));
        assertThat(answer.status()).isEqualTo(302);
        assertThat(answer.location()).isEqualTo(url("/private/x?tab=2"));
        assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
        assertThat(answer.header("Referrer-Policy")).isEqualTo("no-referrer");
        assertThat(answer.setCookies())
                .anyMatch(cookie -> cookie.matches("sf_auth=[\\w-]+; Max-Age=7200; Path=/; HttpOnly; SameSite=Lax"));
        assertThat(client.cookies()).containsOnlyKeys("sf_auth");
        assertThat(client.get("/private/x").body()).isEqualTo("42");
    }

    @Test
    void aLinkOpenedInAnotherBrowserIsRefusedAndStillWorksWhereItBegan() {
        String link = callback(client.begin("/a"), "42", "Ann", key);
        assertThat(client().get(link).outcome()).isEqualTo("400 no_pending_sign_in");
        assertThat(calls(key)).isZero();
        assertThat(client.get(link).location()).isEqualTo(url("/a"));
    }

    @Test
    void aCallbackNeverReplacesALiveSession() {
        client.signIn("7");
        time.advance(Duration.ofHours(1));
        Answer answer = client.get(callback("/auth/callback", "42", "Ann", key));
        assertThat(answer.status()).isEqualTo(302);
        assertThat(answer.setCookies()).isEmpty();
        assertThat(calls(key)).isZero();
        assertThat(client.get("/a").body()).isEqualTo("7");
    }

    @Test
    void aSpentCallbackRedirectsTheSignedInAndShowsOthersASignInLink() {
        String link = callback(client.begin("/a"), "42", "Ann", key);
        client.get(link);
        assertThat(client.get(link).status()).isEqualTo(302);
        client.post("/auth/logout");
        assertThat(client.get(link).outcome()).isEqualTo("400 no_pending_sign_in");
        Answer replayed = client.get(callback(client.begin("/b"), "42", "Ann", key));
        assertThat(replayed.outcome()).isEqualTo("401 invalid_key");
        assertThat(replayed.body())
                .contains("href=\"" + url("/auth/login?return_to=%2Fb") + "\"")
                .doesNotContain(key);
        assertThat(replayed.header("Referrer-Policy")).isEqualTo("no-referrer");
    }

    @Test
    void reloadingAFailedCallbackDoesNotSendItsKeyAgainAndLosesNoSignIn() {
        String callback = client.begin("/a");
        String lost = LoopbackProvider.Fault.RESET.key();
        assertThat(client.get(callback(callback, "42", "Ann", lost)).outcome()).isEqualTo("502 provider_error");
        assertThat(client.get(callback(callback, "42", "Ann", lost)).outcome()).isEqualTo("401 invalid_key");
        assertThat(client.get(callback(client.begin("/a"), "42", "Ann", lost)).outcome())
                .isEqualTo("401 invalid_key");
        assertThat(calls(lost)).isOne();
        assertThat(client.finish(callback, "42").location()).isEqualTo(url("/a"));
    }

    @Test
    void aKeyForAnotherUserSignsNobodyIn() {
        assertThat(client.get(callback(client.begin("/a"), "admin", "Ann", key)).outcome())
                .isEqualTo("401 invalid_key");
        assertThat(client.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void abandonedSignInsStayUnderTwoKilobytesAndTheNewestCompletes() {
        for (int i = 0; i < 200; i++) {
            client.begin("/private/" + "x".repeat(i * 37 % 1400));
            assertThat(client.cookieHeader().length()).isLessThan(2000);
        }
        assertThat(client.finish(client.begin("/private/newest"), "42").location())
                .isEqualTo(url("/private/newest"));
    }

    @Test
    void aUrlTooLongToKeepLeadsToTheLandingPage() {
        String callback = client.begin("/private/" + "x".repeat(3500));
        assertThat(client.cookieHeader().length()).isLessThan(2000);
        assertThat(client.finish(callback, "42").location()).isEqualTo(url("/"));
    }

    @Test
    void aBegunSignInIsForgottenAfterItsTimeout() {
        String callback = client.begin("/a");
        time.advance(Duration.ofMinutes(10));
        assertThat(client.finish(callback, "42").outcome()).isEqualTo("400 no_pending_sign_in");
    }

    @Test
    void aHeadOrAPrefetchDoesNotSpendTheKey() {
        String link = callback(client.begin("/a"), "42", "Ann", key);
        assertThat(client.send("HEAD", link, "").status()).isEqualTo(405);
        assertThat(client.get(link, "Sec-Purpose: prefetch;prerender").status()).isEqualTo(400);
        assertThat(client.get(link, "Purpose: prefetch").status()).isEqualTo(400);
        assertThat(calls(key)).isZero();
        assertThat(client.get(link).location()).isEqualTo(url("/a"));
    }

    @Test
    void blockedCookiesEndOnAPageThatNamesThem() {
        Answer answer = client().finish(client().begin("/a"), "42");
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.body()).contains("Allow cookies");
    }

    static Stream<String> badQueries() {
        return Stream.of(
                "",
                "username=a&key=K",
                "user_id=42&key=K",
                "user_id=42&username=a",
                "user_id=&username=a&key=K",
                "user_id=42&username=&key=K",
                "user_id=42&username=a&key=",
                "user_id=42&user_id=42&username=a&key=K",
                "user_id=42&username=a&username=b&key=K",
                "user_id=42&username=a&key=K&key=K",
                "USER_ID=42&username=a&key=K",
                "user_id=42%00&username=a&key=K",
                "user_id=42&username=a%0D%0Ab&key=K",
                "user_id=42&username=a%C2%85&key=K",
                "user_id=42&key=K&username=" + "x".repeat(1025),
                "user_id=42&key=K&username=" + "%C3%A9".repeat(513),
                "username=a&key=K&user_id=" + "1".repeat(1025));
    }

    @ParameterizedTest
    @MethodSource("badQueries")
    void aBadParameterIsA400WithNoValidateCall(String query) {
        String callback = client.begin("/a");
        assertThat(client.get(callback + "?" + query.replace("=K", "=" + key)).outcome())
                .isEqualTo("400 invalid_callback");
        assertThat(calls(key)).isZero();
        assertThat(client.get(callback(callback, "42", "Ann", key) + "&added=later")
                        .status())
                .isEqualTo(302);
    }

    @Test
    void theLargestSessionFitsOneCookie() {
        String id = "1".repeat(1024);
        Answer answer = client.get(
                callback(client.begin("/a"), id, "n".repeat(1024), keyFor(id)), "User-Agent: " + "u".repeat(2000));
        assertThat(answer.setCookies()).allMatch(cookie -> cookie.length() < 4096);
        assertThat(client.get("/a").body()).isEqualTo(id);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zoë", "李雷", "a+b c", "a|b:c;d", "<b>x</b>", "admin", "100% \"sure\" &c", "🎩"})
    void aUsernameIsKeptExactlyEscapedInPagesAndGivesNoRights(String username) {
        client.get(callback(client.begin("/a"), "42", username, key).replace("%3B", ";"));
        assertThat(client.get("/name").body()).isEqualTo(username);
        assertThat(client.get("/role").status()).isEqualTo(403);
        assertThat(client.get("/auth/logout").body())
                .contains("signed in as "
                        + username.replace("&", "&amp;")
                                .replace("<", "&lt;")
                                .replace(">", "&gt;")
                                .replace("\"", "&quot;"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/a%3Fb/30%25?q=a%2Bb+c&t=1&t=2&e=&key=mine",
                "/private;a=1/x",
                "/private/x?",
                "/private/%C3%A9//y/?a=[1]"
            })
    void thePageComesBackByteForByte(String page) {
        assertThat(client.finish(client.begin(page), "42").location()).isEqualTo(url(page));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//x.invalid",
                "/\\x.invalid",
                "https://x.invalid",
                "/\t/x.invalid",
                "/\n/x.invalid",
                "/a\r\nSet-Cookie: a=b",
                "javascript:alert(1)",
                "x.invalid",
                "/.//x.invalid",
                "/a/..//x.invalid",
                "@x.invalid",
                "http://localhost@x.invalid/"
            })
    void aReturnTargetOutsideTheAppBecomesTheLandingPage(String target) {
        String login = "/auth/login?return_to=" + Http.encode(target);
        assertThat(client.finish(client.begin(login), "42").location()).isEqualTo(url("/"));
        assertThat(client.get(login).location()).isEqualTo(url("/"));
    }

    @Test
    void theLoginRouteReturnsToItsTargetAndSkipsTheProviderWhenSignedIn() {
        assertThat(client.get("/links?to=" + Http.encode("/é x?a=1&b#c")).body())
                .isEqualTo("/auth/login?return_to=%2F%25C3%25A9%2520x%3Fa%3D1%26b%23c /auth/logout");
        assertThat(client.finish(client.begin("/auth/login?return_to=%2Fx%3Fa%3D1"), "42")
                        .location())
                .isEqualTo(url("/x?a=1"));
        assertThat(client.get("/auth/login?return_to=/y").location()).isEqualTo(url("/y"));
    }

    @Test
    void aSectionHasItsOwnCallbackAndLandingPageAndSharesTheSession() {
        assertThat(client().get("/auth/login?return_to=/admin/x").callbackRoute())
                .isEqualTo(url("/admin/callback"));
        String callback = client.post("/admin/x", "Sec-Fetch-Mode: navigate").redirectUri();
        client.begin("/a");
        assertThat(LoopbackProvider.withoutNonce(callback)).isEqualTo(url("/admin/callback"));
        assertThat(client.finish(callback, "42").location()).isEqualTo(url("/admin/home"));
        assertThat(client.get("/a").body()).isEqualTo("42");
    }
}
