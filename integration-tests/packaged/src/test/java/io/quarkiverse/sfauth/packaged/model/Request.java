package io.quarkiverse.sfauth.packaged.model;

import io.quarkiverse.sfauth.support.Answer;
import java.util.Map;
import java.util.function.Supplier;

/** A request to the page, from its arrival until its response leaves. */
final class Request {
    final String name;
    final int browser;
    final Node node;
    final Action action;
    final Map<String, String> cookies;
    final long arrivedAt;
    final Supplier<Answer> response;

    /** Null unless the request had a session cookie. */
    Model.Cookie cookie;

    boolean signedIn;
    boolean acted;
    long actedAt;
    /** It has called {@code regenerate()} in time, so the cookie that it came with will stop working. */
    boolean regenerated;

    Request(String name, int browser, Node node, Action action, Map<String, String> cookies, long now) {
        this.name = name;
        this.browser = browser;
        this.node = node;
        this.action = action;
        this.cookies = Map.copyOf(cookies);
        this.arrivedAt = now;
        this.response = node.send("POST", "/model/page?request=" + name + "&action=" + action, cookies);
    }

    @Override
    public String toString() {
        return name;
    }
}
