package io.quarkiverse.sfauth.runtime.store.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.net.URLDecoder;
import java.net.URLEncoder;

/** The names of a user's keys, which are a stored format. */
final class UserKeys {

    static final String ALIVE = "alive";
    static final String DETAILS = "details";
    static final String DATA = "data";
    static final String TOKENS = "tokens";

    private final String prefix;
    private final String start;

    UserKeys(String prefix) {
        this.prefix = prefix;
        this.start = prefix + "{u:";
    }

    /** The braces choose the cluster slot. The id is percent-encoded, so it can hold none itself. */
    String of(String userId, String kind) {
        return start + URLEncoder.encode(userId, UTF_8) + "}:" + kind;
    }

    /** Names the user of a token. */
    String ownerOf(String hash) {
        return prefix + "{t:" + hash + "}";
    }

    /** For {@code SCAN}: each user's key of that kind. */
    String pattern(String kind) {
        return start.replaceAll("[*?\\[\\]\\\\]", "\\\\$0") + "*}:" + kind;
    }

    String userOf(String key) {
        return URLDecoder.decode(key.substring(start.length(), key.lastIndexOf('}')), UTF_8);
    }

    Request script(String lua, String userId, String... kinds) {
        Request request = Request.cmd(Command.EVAL).arg(lua).arg(kinds.length);
        for (String kind : kinds) {
            request.arg(of(userId, kind));
        }
        return request;
    }
}
