package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Service;
import java.io.IOException;
import java.util.stream.Collectors;

/** A real sign-in over HTTP. It gives the Cookie header that the user's browser would send from then on. */
interface SignIn {
    String cookies(Browser browser, int user) throws IOException;

    static String form(Browser browser, int user) throws IOException {
        return setBy(browser.post(
                "/j_security_check", "", "j_username=" + Http.encode(Users.name(user)) + "&j_password=any"));
    }

    static String least(Browser browser, int user) throws IOException {
        return setBy(browser.get("/auth/callback?name=" + Http.encode(Users.name(user)), ""));
    }

    static String oidc(Browser browser, int user, OidcProvider provider) throws IOException {
        Answer challenge = browser.get(Browser.ENDPOINT, "");
        return setBy(browser.get(provider.approve(challenge.location(), user), setBy(challenge)));
    }

    static String sfAuth(Browser browser, int user) throws IOException {
        Answer challenge = browser.get("/auth/login", "");
        String id = Users.id(user);
        String callback =
                LoopbackProvider.callback(challenge.redirectUri(), id, Users.name(user), LoopbackProvider.keyFor(id));
        return setBy(browser.get(callback, setBy(challenge)));
    }

    static String apiToken(Browser browser, int user) throws IOException {
        return Service.bearer(browser.post("/caller", sfAuth(browser, user), "").body());
    }

    static String paseto(Browser browser, int user) {
        return Service.bearer(new Service(4).token(Users.id(user), "read"));
    }

    static String withPassAndValue(Browser browser, int user) throws IOException {
        String session = sfAuth(browser, user);
        return session + "; " + setBy(browser.post("/otp", session, ""));
    }

    private static String setBy(Answer answer) {
        String cookies = answer.setCookies().stream()
                .filter(header -> !header.contains("Max-Age=0"))
                .map(header -> header.split(";", 2)[0])
                .collect(Collectors.joining("; "));
        if (answer.status() >= 400 || cookies.isEmpty()) {
            throw new AssertionError("Could not sign in: " + answer);
        }
        return cookies;
    }
}
