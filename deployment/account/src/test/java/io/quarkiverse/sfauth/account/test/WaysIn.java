package io.quarkiverse.sfauth.account.test;

import static io.quarkiverse.sfauth.support.AccountForms.ACCOUNT;
import static io.quarkiverse.sfauth.support.AccountForms.VERIFY;
import static io.quarkiverse.sfauth.support.AccountForms.enrol;
import static io.quarkiverse.sfauth.support.AccountForms.verify;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.AccountForms.Enrolled;
import io.quarkiverse.sfauth.support.Client;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds under each {@code login.binding}. */
abstract class WaysIn {
    @Inject
    Site.Time time;

    String id;
    Client owner;
    Enrolled enrolled;

    static Client browser(String... headers) {
        return new Client(RestAssured.port, headers);
    }

    static String who(Client client) {
        return client.get("/open/who").body();
    }

    @BeforeEach
    void enrolTheOwner() {
        id = UUID.randomUUID().toString();
        owner = browser().signIn(id);
        enrolled = enrol(owner, time.now());
    }

    String nextCode() {
        time.advance(Duration.ofSeconds(30));
        return enrolled.app().codeAt(time.now());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/private/who?a=1", "/staff/who", "/annotated", "/vault"})
    void aGoodKeyGivesNothingUntilTheFactorIsPassed(String page) {
        Client client = browser();

        assertThat(client.finish(client.begin(page), id).location()).isEqualTo(client.origin() + VERIFY);
        assertThat(client.cookies()).containsOnlyKeys("sf_auth_held");
        assertThat(who(client)).isEqualTo("nobody");
        assertThat(client.copy().get(ACCOUNT).redirectUri()).isNotEmpty();
        assertThat(client.post(ACCOUNT + "/tokens").status()).isEqualTo(401);

        assertThat(verify(client, nextCode()).location()).isEqualTo(client.origin() + page);
        assertThat(who(client)).isEqualTo(id);
        assertThat(client.get("/vault").body()).isEqualTo("gold");
        assertThat(client.cookies()).doesNotContainKey("sf_auth_held");
    }

    @Test
    void signingInAgainNeedsTheFactorToo() {
        time.advance(Duration.ofMinutes(6));

        assertThat(owner.finish(owner.begin("/recent"), id).location()).endsWith(VERIFY);
        assertThat(owner.copy().get("/recent").status()).isEqualTo(302);
        assertThat(verify(owner, nextCode()).location()).endsWith("/recent");
        assertThat(owner.get("/recent").body()).isEqualTo("recent");
    }
}
