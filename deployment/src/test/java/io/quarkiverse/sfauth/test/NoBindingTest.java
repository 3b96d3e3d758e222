package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import org.jboss.logmanager.ExtLogRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NoBindingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
                    sf.protected-paths=/*
                    sf.login.binding=none
                    sf.landing-page=/home
                    sf.restore-path=false
                    sf.csrf.enabled=false
                    sf.cookie.secure=false
                    sf.cookie.persistent=false
                    """)
            .setLogRecordPredicate(line -> line.getLoggerName().equals("io.quarkiverse.sfauth"))
            .assertLogRecords(lines -> assertThat(lines)
                    .extracting(line ->
                            line.getLevel() + " " + ExtLogRecord.wrap(line).getFormattedMessage())
                    .satisfiesExactly(
                            line -> assertThat(line)
                                    .matches(
                                            "INFO .*provider http://127.0.0.1:\\d+, callback /auth/callback, store memory"),
                            line -> assertThat(line).startsWith("WARN quarkus.sf-auth.login.binding=none"),
                            line -> assertThat(line).startsWith("WARN quarkus.sf-auth.csrf.enabled=false"),
                            line -> assertThat(line).startsWith("WARN quarkus.sf-auth.cookie.secure=false")));

    @Test
    void anyCallbackIsValidated() {
        Client client = client();
        assertThat(client.get(LoopbackProvider.callback("/auth/callback", "42", "Ann", "wrong"))
                        .outcome())
                .isEqualTo("401 invalid_key");
        assertThat(client.finish("/auth/callback", "42").location()).isEqualTo(url("/home"));
        assertThat(client.get("/home").body()).isEqualTo("42");
    }

    @Test
    void aBrowserThatBlocksCookiesDoesNotLoop() {
        Client browser = client("Accept: text/html");
        String next = browser.finish(client().begin("/home"), "42").location();
        Answer blocked = client("Accept: text/html").get(next);
        assertThat(blocked.outcome()).isEqualTo("400 no_pending_sign_in");
        assertThat(browser.get(next).location()).isEqualTo(url("/home"));
    }

    @Test
    void withoutRestorePathEverySignInEndsOnTheLandingPage() {
        Client client = client();
        assertThat(client.finish(client.begin("/deep/page"), "42").location()).isEqualTo(url("/home"));
        assertThat(client.get("/auth/login?return_to=/x").location()).isEqualTo(url("/home"));
    }

    @Test
    void aCookieThatIsNotPersistentHasNoLifetime() {
        Answer answer = client("Host: app.invalid").finish("/auth/callback", "42");
        assertThat(answer.setCookies())
                .singleElement()
                .asString()
                .matches("sf_auth=[\\w-]+; Path=/; HttpOnly; SameSite=Lax");
    }

    @Test
    void withTheCheckOffACrossSiteRequestPasses() {
        assertThat(client().signIn("42")
                        .post("/x", "Sec-Fetch-Site: cross-site")
                        .body())
                .isEqualTo("42");
    }
}
