package io.quarkiverse.sfauth.packaged.model;

import io.quarkiverse.sfauth.support.Answer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows one history, and checks it against the four rules:
 *
 * <ol>
 *   <li>A sign-out or a revocation ends the session, whichever of its cookies are about, and nothing brings it back.
 *   <li>As far as a node can know, a late response never replaces a newer cookie or destroys the newer owner's data.
 *   <li>An active user is not signed out because one write to the store failed.
 *   <li>The events say that a session ended only if it did.
 * </ol>
 *
 * A node "knows" what the store has told it. Where a node may go by its cache, either answer passes.
 */
final class Model {
    static final String SESSION = "sf_auth";
    static final String DATA = "sf_auth_data";
    static final String CHECKS = "sf_auth_checks";

    // The default settings.
    private static final long CACHE_TTL = 1000;
    private static final long IDLE = Duration.ofHours(2).toMillis();

    /** A response that takes no longer may renew with no further look-up. */
    private static final long QUICK = 1000;

    record Cookie(Life life, long generation, long expiresAt) {
        @Override
        public String toString() {
            return life + "/g" + generation;
        }
    }

    /** What a data or checks cookie holds. The value is null where a guest's was taken over. */
    private record Bound(Life owner, String value, long at) {}

    final List<String> log = new ArrayList<>();
    final List<String> violations = new ArrayList<>();
    final Map<String, Cookie> cookies = new LinkedHashMap<>();
    long now;

    private final Map<String, Life> lives = new LinkedHashMap<>();
    private final Map<String, Bound> bound = new HashMap<>();
    private final Map<String, Integer> unreportedRevokeAlls = new HashMap<>();
    private final Map<String, Integer> checked;

    /** @param checked counts how often each check applied */
    Model(long now, Map<String, Integer> checked) {
        this.now = now;
        this.checked = checked;
    }

    List<Life> livesOf(String user) {
        return lives.values().stream().filter(life -> life.user.equals(user)).toList();
    }

    /** The session that a sign-out with those cookies must end, or null. */
    Life presented(Map<String, String> jar, long at) {
        Cookie cookie = cookies.get(jar.get(SESSION));
        return cookie != null && at < cookie.expiresAt() ? cookie.life() : null;
    }

    /** Takes a line of a node's journal, as {@link ObservedStore} and {@link ModelBeans} write them. */
    void read(Node node, String line) {
        String[] words = line.split(" ", -1);
        boolean answered = line.endsWith(" answered");
        if (words[0].equals("add")) {
            lives.put(words[1], new Life("s" + (lives.size() + 1), words[1], words[2]));
        }
        Life life = lives.get(words[1]);
        if (life == null && !List.of("failed", "remove-all", "RevokedAll").contains(words[0])) {
            // A straggler of an earlier history.
            return;
        }
        log.add("      " + node + ": " + named(line));
        switch (words[0]) {
            case "found" -> life.tell(node, Long.parseLong(words[2]));
            case "raise" -> {
                life.raise(Long.parseLong(words[2]), Long.parseLong(words[3]), now);
                life.tell(node, answered ? Long.parseLong(words[2]) : 0);
            }
            case "remove" -> removed(life, node, answered);
            case "remove-all" -> {
                livesOf(words[1]).forEach(each -> removed(each, node, answered));
                unreportedRevokeAlls.merge(words[1], 1, Integer::sum);
            }
            case "SignedOut" ->
                check("4: SignedOut follows a sign-out that the store has", life.signingOut && life.removed);
            case "Revoked" -> {
                check("4: Revoked follows a revocation that ended the session", life.revokedUnreported);
                life.revokedUnreported = false;
            }
            case "RevokedAll" ->
                check(
                        "4: Revoked for a user follows a removal of all",
                        unreportedRevokeAlls.merge(words[1], -1, Integer::sum) >= 0);
            default -> {}
        }
    }

    private void removed(Life life, Node node, boolean answered) {
        life.revokedUnreported |= !life.removed && life.endWanted;
        life.removed = true;
        life.tell(node, answered ? Life.ENDED : 0);
        if (life.endWanted) {
            life.end(now);
        }
    }

    void signsOut(Life life, Node node) {
        life.endWanted = true;
        life.signingOut = true;
        life.tell(node, Life.ENDED);
    }

    List<Life> listed(List<String> ids) {
        List<Life> listed =
                lives.values().stream().filter(life -> ids.contains(life.id)).toList();
        check("1: a list has no ended session", listed.stream().allMatch(life -> life.endedAt == Life.NEVER));
        return listed;
    }

    /** @param seen as {@link ModelEndpoints#seen} gives it */
    void arrived(Request request, String seen) {
        String[] words = seen.split(" ", -1);
        Cookie cookie = request.cookie;
        request.signedIn = !words[0].equals("-");
        log.add("      the handler sees " + named(seen));
        if (cookie == null || now >= cookie.expiresAt()) {
            check("1: nobody is signed in without a live cookie", !request.signedIn);
            return;
        }
        Life life = cookie.life();
        if (life.endedAt <= now - CACHE_TTL || life.knownTo(request.node) == Life.ENDED) {
            check("1: no cookie of an ended session is served", !request.signedIn);
        } else if (!life.accepts(cookie.generation(), now, now - CACHE_TTL)) {
            check("1: a replaced cookie is not served after its grace", !request.signedIn);
        }
        if (life.isLive() && life.accepts(cookie.generation(), now, now)) {
            check("3: a live session's cookie is served", words[0].equals(life.id));
        }
        if (request.signedIn) {
            checkValues(request, words[1], Boolean.parseBoolean(words[2]));
        }
    }

    private void checkValues(Request request, String value, boolean passed) {
        Life life = request.cookie.life();
        Bound data = bound.get(request.cookies.get(DATA));
        if (data == null || data.owner() != life) {
            check("2: a session sees no other's cookie data", value.equals("-"));
        } else if (data.value() != null) {
            check("2: a session keeps its cookie data", value.equals(data.value()));
        }
        Bound pass = bound.get(request.cookies.get(CHECKS));
        if (pass == null || pass.owner() != life) {
            check("2: a session has no other's pass", !passed);
        } else if (request.cookie.generation() >= life.generation()) {
            check("2: a session keeps its pass", passed);
        } else if (life.knownTo(request.node) > request.cookie.generation() && pass.at() > life.regeneratedAt()) {
            check("2: a replaced cookie gains no pass", !passed);
        }
    }

    /** Call it before the handler acts, while the model still has the session as the action finds it. */
    void acts(Request request) {
        request.acted = true;
        request.actedAt = now;
        request.regenerated = request.action == Action.REGENERATE
                && request.signedIn
                && hasTimeLeft(request.cookie.life())
                && request.cookie.life().accepts(request.cookie.generation(), now, now);
    }

    /** @param journal what the action did to the store */
    void acted(Request request, String outcome, List<String> journal) {
        log.add("      " + outcome);
        if (!request.signedIn
                || !List.of(Action.REGENERATE, Action.PUT_ON_SERVER, Action.GET_FROM_SERVER)
                        .contains(request.action)) {
            return;
        }
        Life life = request.cookie.life();
        boolean ok = outcome.startsWith("ok");
        boolean faulty = journal.stream().anyMatch(line -> line.startsWith("failed"));
        if (life.endedAt != Life.NEVER) {
            check("1: an ended session cannot regenerate or use server data", !ok);
        } else if (life.isLive()
                && hasTimeLeft(life)
                && !faulty
                && (request.regenerated || request.action != Action.REGENERATE)) {
            check("3: a live session can regenerate and use server data", ok);
        }
        if (request.action == Action.REGENERATE && ok) {
            life.raise(request.cookie.generation() + 1, now, now);
        } else if (request.action == Action.PUT_ON_SERVER
                && (ok || journal.contains("write " + life.id + " unanswered"))) {
            life.serverValue = request.name;
        } else if (request.action == Action.GET_FROM_SERVER && ok) {
            check("2: server data is what was last written", outcome.equals("ok " + life.serverValue));
        }
    }

    /** Whether its node owes the request a look-up in the background, which takes real time. */
    boolean awaitsLookUp(Request request) {
        Cookie cookie = request.cookie;
        return isLongOutgrown(request)
                && now < cookie.expiresAt()
                && cookie.expiresAt() - request.arrivedAt <= IDLE / 2
                && cookie.life().knownTo(request.node) <= cookie.generation();
    }

    private boolean isLongOutgrown(Request request) {
        return request.signedIn
                && request.action != Action.REGENERATE
                && request.action != Action.SIGN_OUT
                && request.cookie.life().hadOutgrown(request.cookie.generation(), now - CACHE_TTL - QUICK);
    }

    void left(Request request, Answer answer) {
        Map<String, String> changes = changes(answer);
        Cookie set = noteCookies(request.node, answer);
        if (request.action == Action.SIGN_OUT) {
            return;
        }
        boolean touches = changes.containsKey(SESSION) || changes.containsKey(DATA) || changes.containsKey(CHECKS);
        if (!request.signedIn) {
            check("2: a guest's response leaves a session's cookies alone", !touches);
            return;
        }
        Cookie had = request.cookie;
        Life life = had.life();
        for (String name : List.of(DATA, CHECKS)) {
            if (changes.containsKey(name)) {
                bound.put(changes.get(name), new Bound(life, request.name, request.actedAt));
            }
        }
        long generation = set != null ? set.generation() : had.generation();
        if (life.knownTo(request.node) > generation) {
            check("2: a response that its node knows to be outdated changes no cookie", !touches);
        }
        if (isLongOutgrown(request)) {
            check("2: a slow response does not renew a cookie that is long outdated", set == null);
        }
        if (set != null) {
            check("2: no response sets a cookie that is already over", now < set.expiresAt());
        }
        if (life.isLive()) {
            checkStaysSignedIn(request, set);
        }
    }

    private void checkStaysSignedIn(Request request, Cookie set) {
        Cookie had = request.cookie;
        long newest = had.life().generation();
        if (request.regenerated) {
            boolean idledOutSince = now > request.actedAt && now >= had.expiresAt();
            if (newest <= had.generation() + 1 && !idledOutSince) {
                check(
                        "3: the response to regenerate() has the new cookie, even if the write failed",
                        set != null && set.generation() == had.generation() + 1);
            }
        } else if (newest <= had.generation()
                && now - request.arrivedAt <= QUICK
                && now < had.expiresAt()
                && had.expiresAt() - request.arrivedAt <= IDLE - IDLE / 4) {
            check("3: a quick response renews a cookie that is due", set != null && set.expiresAt() == now + IDLE);
        }
    }

    void signedIn(Node node, Answer answer) {
        Cookie set = noteCookies(node, answer);
        if (set != null && changes(answer).containsKey(DATA)) {
            bound.put(changes(answer).get(DATA), new Bound(set.life(), null, now));
        }
    }

    /** The session cookie that the response sets, or null. */
    private Cookie noteCookies(Node node, Answer answer) {
        Map<String, String> changes = changes(answer);
        String value = changes.getOrDefault(SESSION, "");
        Cookie set = null;
        if (!value.isEmpty()) {
            String[] words = node.control("open?cookie=" + value).split(" ", -1);
            set = new Cookie(lives.get(words[0]), Long.parseLong(words[1]), Long.parseLong(words[2]));
            cookies.put(value, set);
        }
        log.add("      " + answer.status() + " changes " + changes.keySet()
                + (set == null ? "" : " to " + set + ", good for " + Duration.ofMillis(set.expiresAt() - now)));
        return set;
    }

    /** By cookie name. A cookie that is cleared has an empty value. */
    static Map<String, String> changes(Answer answer) {
        Map<String, String> changes = new LinkedHashMap<>();
        for (String header : answer.setCookies()) {
            String[] pair = header.substring(0, header.indexOf(';')).split("=", 2);
            changes.put(pair[0], pair[1]);
        }
        return changes;
    }

    private boolean hasTimeLeft(Life life) {
        return cookies.values().stream().anyMatch(cookie -> cookie.life() == life && now < cookie.expiresAt());
    }

    void check(String promise, boolean kept) {
        checked.merge(promise, 1, Integer::sum);
        if (!kept) {
            violations.add(promise);
            log.add("  !!! BROKEN: rule " + promise);
        }
    }

    private String named(String text) {
        String named = text.replace(" " + Life.ENDED, " ended");
        for (Life life : lives.values()) {
            named = named.replace(life.id, life.toString());
        }
        return named;
    }
}
