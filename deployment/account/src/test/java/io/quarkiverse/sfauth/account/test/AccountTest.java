package io.quarkiverse.sfauth.account.test;

import static io.quarkiverse.sfauth.support.AccountForms.ACCOUNT;
import static io.quarkiverse.sfauth.support.AccountForms.SET_UP;
import static io.quarkiverse.sfauth.support.AccountForms.VERIFY;
import static io.quarkiverse.sfauth.support.AccountForms.all;
import static io.quarkiverse.sfauth.support.AccountForms.codesIn;
import static io.quarkiverse.sfauth.support.AccountForms.enrol;
import static io.quarkiverse.sfauth.support.AccountForms.post;
import static io.quarkiverse.sfauth.support.AccountForms.ticketIn;
import static io.quarkiverse.sfauth.support.AccountForms.verify;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.account.SfFactors;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.AuthenticatorApp;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.SoftPasskey;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountTest extends WaysIn {
    @RegisterExtension
    static final QuarkusUnitTest APP = Site.with();

    @Inject
    Site.Store store;

    @Inject
    Site.Rules rules;

    @Inject
    SfFactors factors;

    @Inject
    SfSessionManager sessions;

    private Client held() {
        return browser().signIn(id);
    }

    private Answer guessWrong(Client client, int times) {
        Answer last = null;
        for (int i = 0; i < times; i++) {
            last = verify(client, enrolled.app().wrongAt(time.now()));
        }
        return last;
    }

    private static Answer makeToken(Client client, String ticket, String label) {
        return post(client, ACCOUNT + "/tokens", "ticket", ticket, "label", label, "scope", "read");
    }

    private static Client scriptOf(Client client) {
        return browser("Authorization: Bearer "
                + codesIn(makeToken(client, ticketIn(client.get(ACCOUNT)), "x")).get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "on", "1", "yes", "TRUE", "false&remember=true"})
    void theSignInEndsAsUsualWithRememberMeAndTheGuestsData(String ticked) {
        Client client = browser();
        client.get("/visits");
        rules.events.clear();
        client.signIn("/auth/login?remember=" + ticked, id);
        assertThat(rules.events).noneMatch(SfAuthEvent.SignedIn.class::isInstance);

        assertThat(verify(client, nextCode()).setCookies())
                .anyMatch(cookie -> cookie.matches("sf_auth=.*Max-Age=2592000;.*"));
        assertThat(client.get("/visits").body()).isEqualTo("2");
        assertThat(rules.events)
                .filteredOn(SfAuthEvent.SigningIn.class::isInstance)
                .hasSize(1);
        assertThat(rules.events)
                .filteredOn(SfAuthEvent.SignedIn.class::isInstance)
                .hasSize(1);
    }

    @Test
    void aFailedCallbacksLinkKeepsRememberMe() {
        Client client = browser();
        String callback = client.begin("/auth/login?remember=true");

        assertThat(client.get(LoopbackProvider.callback(callback, id, "Ann", "wrong"))
                        .body())
                .contains("/auth/login?remember=true");
    }

    @Test
    void aHoldEndsWithTimeACancelOrASignOut() {
        Client cancelled = held();
        Client signedOut = held();
        Client late = held();
        post(cancelled, VERIFY, "cancel", "true");
        signedOut.post("/auth/logout");
        verify(cancelled, enrolled.recoveryCodes().get(0));
        verify(signedOut, enrolled.recoveryCodes().get(0));
        time.advance(Duration.ofHours(1));

        assertThat(verify(late, nextCode()).outcome()).isEqualTo("400 no_pending_sign_in");
        assertThat(Stream.of(cancelled, signedOut, late).map(WaysIn::who)).containsOnly("nobody");
    }

    @Test
    void aHoldNeverReplacesASession() {
        Client client = held().signIn("somebody-else");

        assertThat(verify(client, nextCode()).status()).isEqualTo(307);
        assertThat(who(client)).isEqualTo("somebody-else");
    }

    @Test
    void aCodeWorksOnceButADoubleClickSucceeds() {
        Client client = held();
        Client beforeTheAnswer = client.copy();
        String code = nextCode();

        assertThat(Stream.of(client, beforeTheAnswer, client)
                        .map(one -> verify(one, code).status()))
                .containsOnly(303);
        assertThat(verify(held(), code).body()).contains("has been used");
        time.advance(Duration.ofSeconds(30));
        assertThat(verify(client, code).body()).contains("has been used");
    }

    @Test
    void theFifthWrongCodeLocksAndThePageCountsDown() {
        assertThat(guessWrong(held(), 4).body()).contains("That code is wrong").doesNotContain("locked");
        assertThat(guessWrong(held(), 1).body()).contains("locked for 15 minutes, until ");
        time.advance(Duration.ofMinutes(14));
        Client client = held();

        Answer right = verify(client, enrolled.app().codeAt(time.now()));
        assertThat(right.status()).isEqualTo(429);
        assertThat(right.body()).contains("locked for 1 minute,");
        time.advance(Duration.ofMinutes(1));
        assertThat(guessWrong(client, 5).body()).contains("locked for 30 minutes");
        verify(client, enrolled.recoveryCodes().get(0));
        assertThat(who(client)).isEqualTo(id);
    }

    @Test
    void aRecoveryCodeWorksOnceHoweverItIsTypedAndOnlyItsHashIsStored() {
        String code = enrolled.recoveryCodes().get(3);

        assertThat(enrolled.recoveryCodes())
                .hasSize(10)
                .doesNotHaveDuplicates()
                .allMatch(one -> one.matches("(\\w{4}-){5}\\w{4}"));
        assertThat(verify(held(), " " + code.toLowerCase(Locale.ROOT).replace('-', ' '))
                        .status())
                .isEqualTo(303);
        assertThat(verify(held(), code).status()).isEqualTo(400);
        assertThat(rules.events).contains(new SfAccountEvent.RecoveryCodeUsed(id, 9, "127.0.0.1"));
        assertThat(store.find(id).orElseThrow().data())
                .doesNotContain(
                        enrolled.app().key(),
                        enrolled.recoveryCodes().get(0),
                        enrolled.recoveryCodes().get(0).replace("-", ""));
    }

    @Test
    void withTheStoreDownNobodySkipsTheFactor() {
        Client waiting = held();
        Client coming = browser();
        store.down = true;
        try {
            assertThat(coming.finish(coming.begin("/annotated"), id).outcome()).isEqualTo("503 store_unavailable");
            assertThat(verify(waiting, nextCode()).outcome()).isEqualTo("503 store_unavailable");
            assertThat(owner.get(ACCOUNT).outcome()).isEqualTo("503 store_unavailable");
        } finally {
            store.down = false;
        }
        assertThat(List.of(who(waiting), who(coming))).containsOnly("nobody");
    }

    @Test
    void aSecretThatNoKeyOpensStillCountsAndSoDoesADamagedEntry() {
        store.insert("copy-" + id, store.find(id).orElseThrow());
        store.insert("damaged-" + id, new SfFactorStore.Entry(1, "{}"));
        Client copy = browser().signIn("copy-" + id);
        Client damaged = browser();

        assertThat(verify(copy, nextCode()).body()).contains("cannot check authenticator codes");
        assertThat(who(copy)).isEqualTo("nobody");
        assertThat(damaged.finish(damaged.begin("/annotated"), "damaged-" + id).status())
                .isEqualTo(503);
    }

    @Test
    void aPasskeyAnswersOneChallengeOfOneUserBrowserAndOrigin() throws GeneralSecurityException {
        SoftPasskey passkey = new SoftPasskey();
        SoftPasskey others = new SoftPasskey();
        Client other = browser().signIn("other-" + id);
        String origin = owner.origin();
        post(owner, ACCOUNT + "/passkeys", passkey.create(owner.get(ACCOUNT), origin));
        assertThat(codesIn(post(other, ACCOUNT + "/passkeys", others.create(other.get(ACCOUNT), origin))))
                .hasSize(10);
        Client client = held();
        Client replayer = client.copy();
        Answer page = client.get(VERIFY);
        String[] good = passkey.get(page, origin);

        assertThat(post(client, VERIFY, others.get(page, origin)).status()).isEqualTo(400);
        assertThat(post(client, VERIFY, passkey.get(page, "http://other.localhost"))
                        .status())
                .isEqualTo(400);
        assertThat(post(client, VERIFY, "ticket", good[1], "id", good[3], "signature", "%")
                        .status())
                .isEqualTo(400);
        assertThat(post(held(), VERIFY, good).status()).isEqualTo(400);
        assertThat(post(client, VERIFY, good).status()).isEqualTo(303);
        assertThat(post(replayer, VERIFY, good).status()).isEqualTo(400);
        assertThat(List.of(who(client), who(replayer))).containsExactly(id, "nobody");
    }

    @Test
    void changesNeedALivePass() throws GeneralSecurityException {
        Answer account = owner.get(ACCOUNT);
        String factor = factors.list(id).await().indefinitely().get(0).id();
        String codesTicket = ticketIn(owner.get(ACCOUNT + "/recovery-codes"));
        AuthenticatorApp newApp =
                new AuthenticatorApp(codesIn(owner.get(SET_UP)).get(0));
        time.advance(Duration.ofMinutes(6));
        String before = store.find(id).orElseThrow().data();

        assertThat(List.of(
                        owner.get("/vault"),
                        owner.get(SET_UP),
                        post(owner, SET_UP, "code", newApp.codeAt(time.now())),
                        post(owner, ACCOUNT + "/passkeys", new SoftPasskey().create(account, owner.origin())),
                        post(owner, ACCOUNT + "/remove", "id", factor),
                        post(owner, ACCOUNT + "/recovery-codes", "ticket", codesTicket),
                        makeToken(owner, ticketIn(account), "x")))
                .allMatch(answer -> answer.location().contains(VERIFY + "?return_to="));
        assertThat(store.find(id).orElseThrow().data()).isEqualTo(before);

        assertThat(post(owner, owner.get("/vault").location(), "code", nextCode())
                        .location())
                .endsWith("/vault");
        post(owner, ACCOUNT + "/remove", "id", factor);
        assertThat(who(browser().signIn(id))).isEqualTo(id);
    }

    @Test
    void newRecoveryCodesReplaceTheOldOnceForEachForm() {
        String path = ACCOUNT + "/recovery-codes";
        String ticket = ticketIn(owner.get(path));
        List<String> codes = codesIn(post(owner, path, "ticket", ticket));

        assertThat(codesIn(post(owner, path, "ticket", ticket)))
                .isEqualTo(codes)
                .hasSize(10);
        assertThat(verify(held(), enrolled.recoveryCodes().get(0)).status()).isEqualTo(400);
        assertThat(verify(held(), codes.get(0)).status()).isEqualTo(303);
        assertThat(post(owner, path, "ticket", ticket).status()).isEqualTo(303);
        assertThat(verify(held(), codes.get(0)).status()).isEqualTo(400);
    }

    @Test
    void theFirstFactorEndsOtherSessionsAndTokensAsThePageSays() {
        Client stranger = browser().signIn("first-" + id);
        Client script = scriptOf(stranger);
        Client client = browser().signIn("first-" + id);
        Answer page = client.get(client.get(client.get("/vault").location()).location());
        String[] form = {
            "ticket", ticketIn(page), "code", new AuthenticatorApp(codesIn(page).get(0)).codeAt(time.now())
        };
        Client secondClick = client.copy();
        assertThat(page.body()).contains("ends your other sessions", "otpauth://totp/localhost:User%20first", "<svg");
        assertThat(script.get("/api/orders").status()).isEqualTo(200);

        assertThat(codesIn(post(client, SET_UP, form))).hasSize(10).isEqualTo(codesIn(post(secondClick, SET_UP, form)));
        assertThat(client.get("/vault").body()).isEqualTo("gold");
        assertThat(who(stranger)).isEqualTo("nobody");
        assertThat(script.get("/api/orders").outcome()).isEqualTo("401 invalid_token");
    }

    @ParameterizedTest
    @ValueSource(strings = {"the form again", "the account page", "a sign-in"})
    void aFirstFactorWhoseWriteGotNoAnswerLetsNoWaitingStrangerIn(String next) {
        String user = "lost-" + id;
        Client stranger = browser().signIn(user);
        Client script = scriptOf(stranger);
        Client client = browser().signIn(user);
        Answer page = client.get(SET_UP);
        AuthenticatorApp app = new AuthenticatorApp(codesIn(page).get(0));
        String[] form = {"ticket", ticketIn(page), "code", app.codeAt(time.now())};
        rules.admins.add(user);
        sessions.refresh(user);
        store.losesAnswers = true;
        try {
            assertThat(post(client, SET_UP, form).status()).isEqualTo(503);
        } finally {
            store.losesAnswers = false;
        }
        assertThat(client.get("/annotated").body()).isEqualTo(user);
        assertThat(stranger.get("/annotated").status()).isEqualTo(503);
        assertThat(script.get("/api/orders").status()).isIn(401, 503);

        switch (next) {
            case "the form again" -> post(client, SET_UP, form);
            case "the account page" -> client.get(ACCOUNT);
            default -> verify(browser().signIn(user), app.codeAt(time.now() + 30_000));
        }
        assertThat(List.of(who(client), who(stranger))).containsExactly(user, "nobody");
        assertThat(script.get("/api/orders").outcome()).isEqualTo("401 invalid_token");
    }

    @Test
    void aPassFromAnEarlierFactorChangesNothingWhileItsSessionIsStillToBeEnded() throws GeneralSecurityException {
        Client stranger = owner;
        Answer account = stranger.get(ACCOUNT);
        String codesTicket = ticketIn(stranger.get(ACCOUNT + "/recovery-codes"));
        post(
                stranger,
                ACCOUNT + "/remove",
                "id",
                factors.list(id).await().indefinitely().get(0).id());
        AuthenticatorApp strangersApp =
                new AuthenticatorApp(codesIn(stranger.get(SET_UP)).get(0));
        Client client = browser().signIn(id);
        AuthenticatorApp app = new AuthenticatorApp(codesIn(client.get(SET_UP)).get(0));
        store.losesAnswers = true;
        try {
            assertThat(post(client, SET_UP, "code", app.codeAt(time.now())).status())
                    .isEqualTo(503);
        } finally {
            store.losesAnswers = false;
        }
        String before = store.find(id).orElseThrow().data();

        post(stranger, ACCOUNT + "/recovery-codes", "ticket", codesTicket);
        post(
                stranger,
                ACCOUNT + "/remove",
                "id",
                factors.list(id).await().indefinitely().get(0).id());
        post(stranger, ACCOUNT + "/passkeys", new SoftPasskey().create(account, stranger.origin()));
        post(stranger, SET_UP, "code", strangersApp.codeAt(time.now()));

        assertThat(who(stranger)).isEqualTo(id);
        assertThat(store.find(id).orElseThrow().data()).isEqualTo(before);
    }

    @Test
    void aRequestThatCameBeforeTheFirstFactorDoesNotGetInByIt() {
        String user = "slow-" + id;
        Client stranger = browser().signIn(user);
        Client client = browser().signIn(user);
        rules.admins.add(user);
        CompletableFuture<Object> done = new CompletableFuture<>();
        // The stranger's request has found its session alive, and waits for the factor store.
        store.beforeNextFind.set(() -> {
            time.advance(Duration.ofSeconds(1));
            done.complete(enrol(client, time.now()));
        });
        sessions.refresh(user);

        assertThat(stranger.get("/annotated").status()).isEqualTo(503);
        assertThat(done).succeedsWithin(Duration.ofSeconds(30));
        assertThat(client.get("/annotated").body()).isEqualTo(user);
        assertThat(who(stranger)).isEqualTo("nobody");
    }

    @Test
    void aSignInThatCrossesTheFirstFactorStartsNoSession() {
        String user = "crossing-" + id;
        SfFactorStore.Entry entry = store.find(id).orElseThrow();
        Client client = browser();
        String callback = client.begin("/annotated");
        store.afterNextFind.set(() -> store.insert(user, entry));

        assertThat(client.finish(callback, user).status()).isEqualTo(503);
        assertThat(who(client)).isEqualTo("nobody");
        assertThat(sessions.list(user).await().indefinitely()).isEmpty();
    }

    @Test
    void aFullDataCookieKeepsNobodyFromThePages() {
        Client client = browser().signIn("full-" + id);
        assertThat(client.get("/fill").body()).isEqualTo("full");
        Answer page = client.get(SET_UP);
        String draft = all(page, "name=\"draft\" value=\"([^\"]+)").get(0);
        String code = new AuthenticatorApp(codesIn(page).get(0)).codeAt(time.now());

        assertThat(codesIn(post(client, SET_UP, "ticket", ticketIn(page), "draft", draft, "code", code)))
                .hasSize(10);
        assertThat(post(client, ACCOUNT + "/remove", "id", "gone").location()).endsWith(ACCOUNT);
    }

    @Test
    void anObserverRefusesTheFirstFactor() {
        Client client = browser().signIn("uninvited");
        AuthenticatorApp app = new AuthenticatorApp(codesIn(client.get(SET_UP)).get(0));

        assertThat(post(client, SET_UP, "code", app.wrongAt(time.now())).body())
                .contains("That code is wrong", app.key());
        assertThat(post(client, SET_UP, "code", app.codeAt(time.now())).body())
                .contains("Ask for an &lt;invitation&gt;");
        assertThat(factors.has("uninvited").await().indefinitely()).isFalse();
        SfAuthEvent refused = new SfAuthEvent.AccessRefused(
                "enrolment_refused", Optional.of("uninvited"), "POST", SET_UP, "127.0.0.1");
        Waits.until("it is announced", () -> rules.events.contains(refused));
    }

    @Test
    void aRoleThatComesMidSessionLeadsToTheSetUp() {
        String user = "promoted-" + id;
        Client client = browser().signIn(user);
        Client script = scriptOf(client);
        rules.admins.add(user);
        sessions.refresh(user);

        for (String page : List.of("/private/who", "/annotated", "/vault")) {
            assertThat(client.get(page).location()).as(page).endsWith(SET_UP + "?return_to=" + Http.encode(page));
        }
        assertThat(client.get("/private/who", "Accept: application/json").outcome())
                .isEqualTo("401 check_required");
        assertThat(script.get("/api/orders").status()).isEqualTo(401);
        assertThat(who(client)).isEqualTo("nobody");
        assertThat(client.get("/open/who", "Sec-Fetch-Dest: document", "Sec-Fetch-Mode: navigate")
                        .location())
                .contains(SET_UP);
        enrol(client, time.now());
        assertThat(client.get("/annotated").body()).isEqualTo(user);
    }

    @Test
    void aTokenFormActsOnceAndSaysWhatIsWrong() {
        String ticket = ticketIn(owner.get(ACCOUNT));
        makeToken(owner, ticket, " \u00a0 ");
        assertThat(owner.get(ACCOUNT).body()).contains("Say what the token is for");
        post(owner, ACCOUNT + "/tokens", "ticket", ticket, "label", "x", "scope", "admin");
        assertThat(owner.get(ACCOUNT).body()).contains("Choose at least one");

        assertThat(makeToken(owner, ticket, "<i>backup").body()).contains("&lt;i&gt;backup");
        makeToken(owner, ticket, "<i>backup");
        assertThat(owner.get(ACCOUNT).body()).contains("no further token").containsOnlyOnce("&lt;i&gt;backup");
        scriptOf(owner);
        makeToken(owner, ticketIn(owner.get(ACCOUNT)), "third");
        assertThat(owner.get(ACCOUNT).body())
                .contains("as many tokens as this site allows")
                .doesNotContain("max-per-user");

        String token = all(owner.get(ACCOUNT), "name=\"id\" value=\"([^\"]+)").get(0);
        for (String notice : List.of("That token is revoked", "already gone")) {
            post(owner, ACCOUNT + "/tokens/revoke", "id", token);
            assertThat(owner.get(ACCOUNT).body()).contains(notice);
        }
    }

    @Test
    void sessionsAreNamedAndCanBeEnded() {
        Client laptop = browser(
                        "User-Agent: Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0")
                .signIn(id);
        verify(laptop, nextCode());
        time.advance(Duration.ofMinutes(5));
        Answer page = owner.get(ACCOUNT);

        assertThat(page.body()).contains("Firefox on Windows", "active 5 minutes ago", "this device");
        post(
                owner,
                ACCOUNT + "/sessions/end",
                "id",
                all(page, "name=\"id\" value=\"([^\"]+)").get(0));
        assertThat(List.of(who(laptop), who(owner))).containsExactly("nobody", id);
    }

    @Test
    void anotherSitesFormIsRefused() {
        assertThat(held().send("POST", VERIFY, "code=" + nextCode(), "Sec-Fetch-Site: same-site")
                        .outcome())
                .isEqualTo("403 cross_site_request");
        SfAuthEvent refused =
                new SfAuthEvent.AccessRefused("cross_site_request", Optional.empty(), "POST", VERIFY, "127.0.0.1");
        Waits.until("it is announced", () -> rules.events.contains(refused));
    }

    @Test
    void aResetOrAnErasureRemovesTheFactorsAndLetsNoHeldSignInThrough() {
        Client waiting = held();
        factors.reset(id).await().indefinitely();

        assertThat(verify(waiting, nextCode()).location()).contains("/auth/login");
        assertThat(who(waiting)).isEqualTo("nobody");
        enrol(browser().signIn(id), time.now());
        sessions.erase(id).await().indefinitely();
        assertThat(store.find(id)).isEmpty();
    }
}
