package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Answer;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One case's running app with its users signed in. Every load that it reports on was answered as signed in. */
final class Contender {
    private static final int SAMPLE = 100;

    private final Case which;
    private final Server server;

    private final List<String> cookies;
    private final Wrk wrk;
    private final long answerBytes;
    private final List<Figures.Turn> turns = new ArrayList<>();

    private Contender(Case which, Server server, List<String> cookies) throws IOException {
        this.which = which;
        this.server = server;
        this.cookies = cookies;
        this.wrk = new Wrk(which, server.port(), cookies);
        try (Browser browser = new Browser(server.port())) {
            this.answerBytes = wireBytes(browser.get(which.endpoint(), cookies.get(0)));
        }
    }

    /** As a user would run it: with the JVM's default options, and no warm-up before the sign-ins. */
    static Contender start(Case which, Setups setups) throws IOException, GeneralSecurityException {
        Setups.Setup setup = setups.of(which);
        Server server = setups.stopLater(Server.start(which.toString(), which.module, setup.options()));
        Server signingIn = which == Case.SF_20K_MOVED
                ? setups.stopLater(Server.start("other-node", which.module, setup.options()))
                : server;
        String[] byUser = new String[which.sessions];
        Browser.forEachUser(
                signingIn.port(),
                byUser.length,
                (browser, user) -> byUser[user] = setup.signIn().cookies(browser, user));
        Contender contender = new Contender(which, server, List.of(byUser));
        contender.checkAnswers();
        return contender;
    }

    void checkAnswers() throws IOException {
        try (Browser browser = new Browser(server.port())) {
            for (int user = 0; user < cookies.size(); user += Math.max(1, cookies.size() / SAMPLE)) {
                if (!Browser.greets(browser.get(which.endpoint(), cookies.get(user)), which.takesAnyone() ? 0 : user)) {
                    throw new AssertionError(
                            which + ": user " + user + " got " + browser.get(which.endpoint(), cookies.get(user)));
                }
            }
            if (!which.takesAnyone() && !Browser.refuses(browser.get(which.endpoint(), ""))) {
                throw new AssertionError(which + ": a request with no cookie was not refused");
            }
        }
    }

    void warmUp(int seconds) {
        System.out.printf("warm-up  %-17s %s%n", which, load(seconds));
    }

    void takeTurn(int seconds) {
        Figures.Turn turn = load(seconds);
        turns.add(turn);
        System.out.printf("turn %-3d %-17s %s%n", turns.size(), which, turn);
    }

    Figures figures() {
        return new Figures(
                List.copyOf(turns), server.residentMegabytes(), cookies.get(0).length());
    }

    private Figures.Turn load(int seconds) {
        Duration before = server.cpuTime();
        Wrk.Result result = wrk.run(seconds);
        Duration cpu = server.cpuTime().minus(before);
        // wrk counts no redirect as an error. But a redirect, like a renewed cookie, would
        // change the bytes that it read.
        if (result.requests() == 0 || result.errors() > 0 || result.bytes() != result.requests() * answerBytes) {
            throw new AssertionError(
                    which + ": not every answer was the signed-in one of " + answerBytes + " bytes: " + result);
        }
        return new Figures.Turn(
                cpu.toNanos() / 1e3 / result.requests(),
                result.requests() * 1e6 / result.micros(),
                result.p99Micros() / 1e3);
    }

    private static long wireBytes(Answer ok) {
        StringBuilder text = new StringBuilder("HTTP/1.1 200 OK\r\n");
        ok.headers().forEach((name, values) -> values.forEach(value -> text.append(name + ": " + value + "\r\n")));
        return text.append("\r\n").append(ok.body()).length();
    }
}
