package io.quarkiverse.sfauth.packaged.faultrun;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.quarkiverse.sfauth.packaged.faultrun.Exchange.Step;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.Waits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Clients who sign in, browse, regenerate, keep data, use a token and sign out on any node, and try the cookies and
 * tokens that they gave up.
 */
final class Crowd {
    private static final class Session {
        final int number;
        final Client cookies;
        /** The cookies from before each regeneration. */
        final List<Client> oldCookies = new ArrayList<>();

        int writes;
        JsonNode token = MissingNode.getInstance();

        Session(int number, Client cookies) {
            this.number = number;
            this.cookies = cookies;
        }
    }

    private final List<App> nodes;
    private final long origin = System.nanoTime();
    private final Queue<Exchange> history = new ConcurrentLinkedQueue<>();
    private final AtomicInteger sessions = new AtomicInteger();
    private volatile boolean over;

    Crowd(List<App> nodes) {
        this.nodes = nodes;
    }

    long now() {
        return (System.nanoTime() - origin) / 1_000_000;
    }

    void stop() {
        over = true;
    }

    List<Exchange> history() {
        return history.stream().sorted(Comparator.comparingLong(Exchange::sent)).toList();
    }

    /** One client's life, which ends with a last try of every cookie that it ever had. */
    void live(Random random) {
        List<Session> past = new ArrayList<>();
        while (!over) {
            think(random);
            Session session =
                    new Session(sessions.incrementAndGet(), nodes.get(0).client());
            String callback = session.cookies.begin("/auth/login");
            if (send(session, Step.SIGN_IN, 0, random, client -> client.finish(callback, "user" + session.number % 200))
                            .status()
                    != 302) {
                continue;
            }
            for (int pages = 1 + random.nextInt(20); pages > 0; pages--) {
                think(random);
                act(session, random);
                if (!past.isEmpty() && random.nextInt(3) == 0) {
                    tryAll(past.get(Math.max(0, past.size() - 1 - random.nextInt(5))), random);
                }
            }
            // One token in ten stays to the end, and so does one session.
            if (!session.token.isMissingNode() && random.nextInt(10) > 0) {
                String id = session.token.at("/info/id").asText();
                send(
                        session,
                        Step.REVOKE_TOKEN,
                        0,
                        random,
                        client -> client.copy().send("POST", "/private/tokens/revoke", id));
            }
            if (random.nextInt(10) > 0) {
                send(session, Step.SIGN_OUT, 0, random, client -> client.copy().post("/auth/logout"));
            }
            past.add(session);
        }
        past.forEach(session -> tryAll(session, random));
    }

    private void act(Session session, Random random) {
        switch (random.nextInt(10)) {
            case 0 -> {
                session.oldCookies.add(session.cookies.copy());
                send(
                        session,
                        Step.REGENERATE,
                        session.oldCookies.size(),
                        random,
                        client -> client.post("/private/regenerate"));
            }
            case 1 -> {
                int value = ++session.writes;
                send(
                        session,
                        Step.WRITE_DATA,
                        value,
                        random,
                        client -> client.copy().send("POST", "/vault/cart", "" + value));
            }
            case 2 -> readData(session, random);
            case 3 -> {
                if (session.token.isMissingNode()) {
                    Answer issued = send(
                            session,
                            Step.ISSUE_TOKEN,
                            0,
                            random,
                            client -> client.copy().post("/private/tokens"));
                    session.token = issued.status() == 200 ? issued.json() : session.token;
                }
                useToken(session, random);
            }
            default -> browse(session, random);
        }
    }

    private void tryAll(Session session, Random random) {
        browse(session, random);
        useToken(session, random);
        if (session.writes > 0) {
            readData(session, random);
        }
        if (!session.oldCookies.isEmpty()) {
            int index = random.nextInt(session.oldCookies.size());
            Client old = session.oldCookies.get(index).copy();
            send(
                    session,
                    Step.PAGE_WITH_OLD_COOKIE,
                    index + 1,
                    random,
                    client -> old.at(client.port()).get("/private/who"));
        }
    }

    private void browse(Session session, Random random) {
        send(session, Step.PAGE, 0, random, client -> client.copy().get("/private/who"));
    }

    private void readData(Session session, Random random) {
        send(session, Step.READ_DATA, 0, random, client -> client.copy().get("/vault/cart"));
    }

    private void useToken(Session session, Random random) {
        if (!session.token.isMissingNode()) {
            String header = Service.bearer(session.token.path("secret").asText());
            send(session, Step.USE_TOKEN, 0, random, client -> new Client(client.port()).get("/api/orders", header));
        }
    }

    private Answer send(Session session, Step step, int number, Random random, Function<Client, Answer> request) {
        Client client =
                session.cookies.at(nodes.get(random.nextInt(nodes.size())).port());
        long sent = now();
        Answer answer = request.apply(client);
        boolean read = step == Step.READ_DATA && answer.body().matches("\\d+");
        history.add(new Exchange(
                session.number, step, sent, now(), answer.status(), read ? Integer.parseInt(answer.body()) : number));
        return answer;
    }

    private static void think(Random random) {
        Waits.pause(Duration.ofMillis(50 + random.nextInt(400)));
    }
}
