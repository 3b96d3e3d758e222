package io.quarkiverse.sfauth.packaged.model;

import io.quarkiverse.sfauth.packaged.model.ObservedStore.Fault;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The random steps that one seed gives. One step runs at a time, so requests cross only where a step has left one
 * waiting: in its handler, or on the wire.
 */
final class History {
    private static final int STEPS = 60;

    /** Some lie within the cache's time, some within the grace, and some make a renewal due or urgent. */
    private static final List<Duration> PAUSES = Stream.of(
                    "0.001S", "0.3S", "0.3S", "1S", "2S", "4S", "11S", "31M", "31M", "45M", "61M", "95M")
            .map(pause -> Duration.parse("PT" + pause))
            .toList();

    private static final List<Action> ACTIONS = List.of(
            Action.NOTHING,
            Action.NOTHING,
            Action.NOTHING,
            Action.REGENERATE,
            Action.REGENERATE,
            Action.REGENERATE,
            Action.PASS,
            Action.PUT_IN_COOKIE,
            Action.PUT_IN_COOKIE,
            Action.PUT_ON_SERVER,
            Action.GET_FROM_SERVER);

    private record OnWire(String name, int browser, Answer answer) {}

    private final SplittableRandom random;
    private final List<Node> nodes;
    private final Model model;
    private final List<String> users;
    /** Two browsers, and one that holds copies of their cookies. */
    private final List<Map<String, String>> jars = List.of(new HashMap<>(), new HashMap<>(), new HashMap<>());

    private final List<Map<String, String>> earlierJars = new ArrayList<>();
    private final List<Life> everListed = new ArrayList<>();
    private final List<Request> inHandlers = new ArrayList<>();
    private final List<OnWire> onWire = new ArrayList<>();
    private int requests;

    /** The node that has a failed write to repeat, or null. Until it has, no other write fails. */
    private Node owesRepeat;

    History(long seed, List<Node> nodes, Model model) {
        this.random = new SplittableRandom(seed);
        this.nodes = nodes;
        this.model = model;
        this.users = List.of("ann" + seed, "bob" + seed);
    }

    void run() {
        nodes.forEach(node -> node.control("forget"));
        pause(Duration.ZERO);
        for (int i = 0; i < STEPS; i++) {
            step();
        }
        while (!inHandlers.isEmpty()) {
            advance(pick(inHandlers));
        }
        pause(Duration.ofMillis(Life.GRACE + 1000));
        tryEveryCookie();
    }

    private void step() {
        int roll = random.nextInt(100);
        int browser = pick(List.of(0, 0, 0, 0, 1, 2));
        Node node = pick(nodes);
        if (roll < 44) {
            browse(browser, node);
        } else if (roll < 60 && !inHandlers.isEmpty()) {
            advance(pick(inHandlers));
        } else if (roll < 67 && !onWire.isEmpty()) {
            deliver(onWire.remove(random.nextInt(onWire.size())));
        } else if (roll < 82) {
            pause(pick(PAUSES));
        } else if (roll < 85) {
            signOut(browser, node);
        } else if (roll < 89) {
            list(node);
        } else if (roll < 93) {
            revoke(node);
        } else if (roll < 96 && !earlierJars.isEmpty()) {
            jars.get(2).clear();
            jars.get(2).putAll(pick(earlierJars));
            log("browser 2 takes a copy of %s", model.cookies.get(jars.get(2).get(Model.SESSION)));
        } else if (roll < 98) {
            log("%s replays an earlier write", node);
            node.control("replay?pick=" + random.nextInt(1000));
        } else {
            repeat();
        }
    }

    private void browse(int browser, Node node) {
        Model.Cookie cookie = model.cookies.get(jars.get(browser).get(Model.SESSION));
        boolean works = cookie != null
                && model.now < cookie.expiresAt()
                && cookie.life().isLive()
                && cookie.life().accepts(cookie.generation(), model.now, model.now);
        if (!works && chance(cookie == null ? 80 : 40)) {
            signIn(browser, node);
            return;
        }
        Action action = chance(4) ? Action.SIGN_OUT : pick(ACTIONS);
        Request request = send(browser, node, action, jars.get(browser));
        if (action == Action.REGENERATE && chance(30)) {
            // A double click.
            proceed(request);
            proceed(send(browser, pick(nodes), action, request.cookies));
        } else {
            proceed(request);
        }
    }

    private void proceed(Request request) {
        if (chance(75)) {
            advance(request);
            if (chance(75)) {
                advance(request);
            }
        }
    }

    private Request send(int browser, Node node, Action action, Map<String, String> cookies) {
        Request request = new Request("r" + ++requests, browser, node, action, cookies, model.now);
        request.cookie = model.cookies.get(cookies.get(Model.SESSION));
        log("%s: browser %d asks %s for %s with %s", request, browser, node, action, request.cookie);
        String seen = node.control("seen?request=" + request);
        readJournal(node);
        model.arrived(request, seen);
        inHandlers.add(request);
        return request;
    }

    private void advance(Request request) {
        if (request.acted) {
            dispatch(new OnWire(request.name, request.browser, leave(request)));
        } else {
            act(request);
        }
    }

    private void act(Request request) {
        log("%s acts", request);
        Life leaving = request.action == Action.SIGN_OUT ? model.presented(request.cookies, request.arrivedAt) : null;
        if (leaving != null) {
            model.signsOut(leaving, request.node);
        }
        // A node need not repeat a write for a cookie that is over.
        if (model.presented(request.cookies, model.now) != null) {
            perhapsFail(request.node);
        }
        model.acts(request);
        String outcome = request.node.control("act?request=" + request);
        model.acted(request, outcome, readJournal(request.node));
        if (leaving != null && outcome.startsWith("ok")) {
            leaving.end(model.now);
        }
    }

    private Answer leave(Request request) {
        if (model.awaitsLookUp(request)) {
            long end = System.nanoTime() + Duration.ofSeconds(10).toNanos();
            Waits.until("the node has looked", () -> {
                readJournal(request.node);
                return !model.awaitsLookUp(request) || System.nanoTime() - end > 0;
            });
        }
        log("%s leaves %s", request, request.node);
        inHandlers.remove(request);
        perhapsFail(request.node);
        request.node.control("leave?request=" + request);
        Answer answer = request.response.get();
        model.left(request, answer);
        readJournal(request.node);
        return answer;
    }

    private void signIn(int browser, Node node) {
        String user = users.get(chance(75) ? 0 : 1);
        String name = "r" + ++requests;
        log("%s: browser %d signs in as %s on %s", name, browser, user, node);
        Map<String, String> cookies = new HashMap<>(jars.get(browser));
        Answer answer = node.send("GET", "/auth/login", cookies).get();
        // Otherwise the node's cache still has the old session.
        if (answer.location().startsWith(LoopbackProvider.url())) {
            cookies.putAll(Model.changes(answer));
            String path = URI.create(answer.redirectUri()).getRawPath();
            perhapsFail(node);
            answer = node.send(
                            "GET", LoopbackProvider.callback(path, user, user, LoopbackProvider.keyFor(user)), cookies)
                    .get();
        }
        readJournal(node);
        model.signedIn(node, answer);
        dispatch(new OnWire(name, browser, answer));
    }

    private void signOut(int browser, Node node) {
        String name = "r" + ++requests;
        Map<String, String> jar = jars.get(browser);
        log("%s: browser %d signs out on %s with %s", name, browser, node, model.cookies.get(jar.get(Model.SESSION)));
        Life leaving = model.presented(jar, model.now);
        if (leaving != null) {
            model.signsOut(leaving, node);
        }
        perhapsFail(node);
        Answer answer = node.send("POST", "/auth/logout", jar).get();
        readJournal(node);
        log("    %d", answer.status());
        if (leaving != null && answer.status() == 303) {
            leaving.end(model.now);
        }
        dispatch(new OnWire(name, browser, answer));
    }

    private void list(Node node) {
        List<Life> listed =
                model.listed(node.control("list?user=" + users.get(0)).lines().toList());
        log("%s lists %s", node, listed);
        everListed.addAll(listed);
    }

    private void revoke(Node node) {
        if (everListed.isEmpty() || chance(30)) {
            list(node);
        }
        if (everListed.isEmpty()) {
            return;
        }
        Life chosen = pick(everListed);
        String how = pick(List.of("revoke", "revoke", "revoke", "revoke-others", "revoke-all"));
        List<Life> meant = model.livesOf(chosen.user).stream()
                .filter(life -> how.equals("revoke-all") || how.equals("revoke") == life.equals(chosen))
                .toList();
        log("%s does %s with %s, to end %s", node, how, chosen, meant);
        meant.forEach(life -> life.endWanted = true);
        // Its removals run side by side, so the seed would not say which one fails.
        if (!how.equals("revoke-others")) {
            perhapsFail(node);
        }
        Node owedBefore = owesRepeat;
        int status =
                node.attempt(how + "?user=" + chosen.user + "&id=" + chosen.id).status();
        readJournal(node);
        // The caller hears of the failure, so the node does not repeat it.
        owesRepeat = owedBefore;
        log("    %d", status);
        if (status == 204) {
            meant.forEach(life -> life.end(model.now));
        }
    }

    private void dispatch(OnWire response) {
        if (chance(70)) {
            deliver(response);
        } else if (chance(70)) {
            onWire.add(response);
        } else {
            log("%s is lost", response.name());
        }
    }

    private void deliver(OnWire response) {
        log("%s reaches browser %d", response.name(), response.browser());
        Map<String, String> jar = jars.get(response.browser());
        jar.putAll(Model.changes(response.answer()));
        jar.values().removeIf(String::isEmpty);
        if (jar.containsKey(Model.SESSION)) {
            earlierJars.add(Map.copyOf(jar));
        }
    }

    /** A node repeats a write within a moment, so the clock waits for that. */
    private void pause(Duration time) {
        repeat();
        log("%s pass", time);
        model.now += time.toMillis();
        nodes.forEach(node -> node.control("clock?now=" + model.now));
    }

    private void perhapsFail(Node node) {
        if (owesRepeat == null && chance(15)) {
            node.control("fail?fault=" + pick(List.of(Fault.REFUSED, Fault.REFUSED, Fault.UNANSWERED)));
        }
    }

    private void repeat() {
        Node node = owesRepeat;
        if (node != null) {
            owesRepeat = null;
            log("%s repeats its failed write", node);
            model.check(
                    "3: a node repeats a failed renewal, regenerate() or sign-out",
                    Boolean.parseBoolean(node.control("repeat")));
            readJournal(node);
        }
    }

    private List<String> readJournal(Node node) {
        List<String> lines = node.control("journal").lines().toList();
        for (String line : lines) {
            model.read(node, line);
            if (line.matches("failed (renew|raise|remove) .*")) {
                owesRepeat = node;
            }
        }
        return lines;
    }

    private void tryEveryCookie() {
        for (String value : List.copyOf(model.cookies.keySet())) {
            Map<String, String> jar = Map.of(Model.SESSION, value);
            if (model.presented(jar, model.now) != null) {
                Request request = send(2, pick(nodes), Action.GET_FROM_SERVER, jar);
                act(request);
                leave(request);
            }
        }
        repeat();
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is in a library that we do not depend on.
    private void log(String format, Object... values) {
        model.log.add("  " + format.formatted(values));
    }
}
