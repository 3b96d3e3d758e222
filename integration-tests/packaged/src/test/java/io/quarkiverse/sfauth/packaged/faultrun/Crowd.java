package io.quarkiverse.sfauth.packaged.faultrun;

import io.quarkiverse.sfauth.packaged.faultrun.Exchange.Step;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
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

/** Clients who sign in, browse and sign out on any node, and try the cookies that they gave up. */
final class Crowd {
    private record Session(int number, Client cookies) {}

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
            String callback = session.cookies().begin("/auth/login");
            if (send(session, Step.SIGN_IN, random, client -> client.finish(callback, "user" + session.number() % 200))
                    != 302) {
                continue;
            }
            for (int pages = 1 + random.nextInt(20); pages > 0; pages--) {
                think(random);
                browse(session, random);
                if (!past.isEmpty() && random.nextInt(3) == 0) {
                    browse(past.get(Math.max(0, past.size() - 1 - random.nextInt(5))), random);
                }
            }
            // One session in ten stays to the end.
            if (random.nextInt(10) > 0) {
                send(session, Step.SIGN_OUT, random, client -> client.copy().post("/auth/logout"));
            }
            past.add(session);
        }
        past.forEach(session -> browse(session, random));
    }

    private void browse(Session session, Random random) {
        send(session, Step.PAGE, random, client -> client.copy().get("/private/who"));
    }

    private int send(Session session, Step step, Random random, Function<Client, Answer> request) {
        Client client =
                session.cookies().at(nodes.get(random.nextInt(nodes.size())).port());
        long sent = now();
        int status = request.apply(client).status();
        history.add(new Exchange(session.number(), step, sent, now(), status));
        return status;
    }

    private static void think(Random random) {
        Waits.pause(Duration.ofMillis(50 + random.nextInt(400)));
    }
}
