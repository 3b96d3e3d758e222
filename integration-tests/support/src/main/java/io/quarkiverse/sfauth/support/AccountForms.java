package io.quarkiverse.sfauth.support;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads and sends the account extension's forms. */
public final class AccountForms {
    public static final String VERIFY = "/auth/verify";
    public static final String ACCOUNT = "/auth/account";
    public static final String SET_UP = "/auth/account/authenticator";

    /** A user's authenticator, and the recovery codes that came with it. */
    public record Enrolled(AuthenticatorApp app, List<String> recoveryCodes) {}

    private AccountForms() {}

    public static Enrolled enrol(Client signedIn, long now) {
        AuthenticatorApp app =
                new AuthenticatorApp(codesIn(signedIn.get(SET_UP)).get(0));
        Answer done = post(signedIn, SET_UP, "code", app.codeAt(now));
        if (done.status() != 200) {
            throw new AssertionError("Could not enrol: " + done);
        }
        return new Enrolled(app, codesIn(done));
    }

    public static Answer verify(Client client, String code) {
        return post(client, VERIFY, "code", code);
    }

    public static Answer post(Client client, String path, String... namesAndValues) {
        String body = IntStream.range(0, namesAndValues.length / 2)
                .mapToObj(i -> namesAndValues[2 * i] + "=" + Http.encode(namesAndValues[2 * i + 1]))
                .collect(Collectors.joining("&"));
        return client.send("POST", path, body, "Content-Type: application/x-www-form-urlencoded", "Accept: text/html");
    }

    public static List<String> codesIn(Answer page) {
        return all(page, "<code>([^<]+)</code>");
    }

    public static String ticketIn(Answer page) {
        return all(page, "name=\"ticket\" value=\"([^\"]+)").get(0);
    }

    /** The first group of each match. */
    public static List<String> all(Answer page, String regex) {
        return Pattern.compile(regex)
                .matcher(page.body())
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
