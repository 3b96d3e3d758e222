package io.quarkiverse.sfauth.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One user's cookie jar, with requests to one loopback port. It follows no redirect, and sends a URL of any host to
 * that port. Cookies never age here, so that tests show what the server enforces.
 */
public final class Client {
    private static final Pattern ORIGIN = Pattern.compile("^https?://[^/]+");

    /** A browser tells cookies apart by all three. */
    private record Slot(String name, String domain, String path) {}

    private final int port;
    private final Map<Slot, String> jar;
    private final List<String> alwaysSent;

    /**
     * A client with an empty jar. The header lines go with every request, unless the request has its own of that name.
     */
    public Client(int port, String... alwaysSent) {
        this(port, Collections.synchronizedMap(new LinkedHashMap<>()), List.of(alwaysSent));
    }

    private Client(int port, Map<Slot, String> jar, List<String> alwaysSent) {
        this.port = port;
        this.jar = jar;
        this.alwaysSent = alwaysSent;
    }

    /** Someone who has copied this client's cookies. */
    public Client copy() {
        return new Client(port, Collections.synchronizedMap(snapshot()), alwaysSent);
    }

    /** The same jar, at another node. */
    public Client at(int otherPort) {
        return new Client(otherPort, jar, alwaysSent);
    }

    public int port() {
        return port;
    }

    public String origin() {
        return "http://localhost:" + port;
    }

    public Answer get(String target, String... headers) {
        return send("GET", target, "", headers);
    }

    public Answer post(String target, String... headers) {
        return send("POST", target, "", headers);
    }

    public Answer send(String method, String url, String body, String... headers) {
        String target = ORIGIN.matcher(url).replaceFirst("");
        List<String> lines = new ArrayList<>(List.of(headers));
        List<String> defaults = new ArrayList<>(alwaysSent);
        defaults.add("Host: localhost:" + port);
        if (!cookieHeader().isEmpty()) {
            defaults.add("Cookie: " + cookieHeader());
        }
        for (String line : defaults) {
            String name = line.substring(0, line.indexOf(':') + 1);
            if (lines.stream().noneMatch(given -> given.startsWith(name))) {
                lines.add(line);
            }
        }
        Answer answer = Http.exchange(port, method, target, lines, body);
        answer.setCookies().forEach(this::store);
        return answer;
    }

    /** Asks for a page that needs a user, and returns the callback URL that the provider was given. */
    public String begin(String page) {
        return get(page).redirectUri();
    }

    /** Comes back from the provider with a good key. */
    public Answer finish(String callbackUrl, String userId) {
        return get(LoopbackProvider.callback(callbackUrl, userId, "User " + userId, LoopbackProvider.keyFor(userId)));
    }

    public Client signIn(String userId) {
        return signIn("/auth/login", userId);
    }

    public Client signIn(String page, String userId) {
        Answer answer = finish(begin(page), userId);
        if (answer.status() != 302) {
            throw new AssertionError("Could not sign in: " + answer);
        }
        return this;
    }

    public Map<String, String> cookies() {
        Map<String, String> cookies = new LinkedHashMap<>();
        snapshot().forEach((slot, value) -> cookies.put(slot.name(), value));
        return cookies;
    }

    public String cookieHeader() {
        return snapshot().entrySet().stream()
                .map(cookie -> cookie.getKey().name() + "=" + cookie.getValue())
                .collect(Collectors.joining("; "));
    }

    private Map<Slot, String> snapshot() {
        synchronized (jar) {
            return new LinkedHashMap<>(jar);
        }
    }

    private void store(String header) {
        String name = header.substring(0, header.indexOf('='));
        if (name.startsWith("__") && !header.contains("; Secure")) {
            return;
        }
        Slot slot = new Slot(name, attribute(header, "Domain"), attribute(header, "Path"));
        if (attribute(header, "Max-Age").equals("0")) {
            jar.remove(slot);
        } else {
            jar.put(slot, attribute("; " + header, name));
        }
    }

    private static String attribute(String header, String name) {
        Matcher found =
                Pattern.compile("(?i); ?" + Pattern.quote(name) + "=([^;]*)").matcher(header);
        return found.find() ? found.group(1) : "";
    }
}
