package io.quarkiverse.sfauth.runtime.store.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink.Kind;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;

/**
 * Keeps two keys for each user, in one cluster slot: a sorted set of session ids by expiry, which says who is alive,
 * and a hash of their details. Both expire with the user's last session. Keys and values are a stored format.
 *
 * <p>Redis may evict either key alone. Without the set, the user is signed out. Without the hash, sessions go on.
 */
public final class RedisStore implements SfSessionStore, AutoCloseable {
    /**
     * Arguments: id, expiresAt, details, now, and "add" or "renew". A script, so that a renewal cannot race a removal.
     * It deletes only what is there: after its first write, a full server would let it add more.
     */
    private static final String SAVE = """
            local id, expiresAt, now = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[4])
            if redis.call('PTTL', KEYS[1]) == -2 and redis.call('PTTL', KEYS[2]) ~= -2 then redis.call('DEL', KEYS[2]) end
            for _, gone in ipairs(redis.call('ZRANGEBYSCORE', KEYS[1], '-inf', ARGV[4], 'LIMIT', 0, 100)) do
              redis.call('ZREM', KEYS[1], gone)
              redis.call('HDEL', KEYS[2], gone)
            end
            if ARGV[5] == 'renew' then
              local known = tonumber(redis.call('ZSCORE', KEYS[1], id))
              if not known or known <= now or known > expiresAt then return 0 end
            end
            redis.call('ZADD', KEYS[1], ARGV[2], id)
            redis.call('HSET', KEYS[2], id, ARGV[3])
            for _, key in ipairs(KEYS) do
              if redis.call('PTTL', key) < expiresAt - now then
                redis.call('PEXPIRE', key, string.format('%.0f', expiresAt - now))
              end
            end
            return 1
            """;

    private static final String REMOVE = """
            redis.call('ZREM', KEYS[1], ARGV[1])
            return redis.call('HDEL', KEYS[2], ARGV[1])
            """;

    /** A session whose details were evicted is still listed, or its user could not end it. */
    private static final String LIST = """
            local found = {}
            local alive = redis.call('ZRANGEBYSCORE', KEYS[1], '(' .. ARGV[1], '+inf', 'WITHSCORES')
            for i = 1, #alive, 2 do
              found[#found + 1] = redis.call('HGET', KEYS[2], alive[i])
                  or cjson.encode({id = alive[i], expiresAt = string.format('%.0f', tonumber(alive[i + 1]))})
            end
            return found
            """;

    private final RedisLink redis;
    private final String prefix;
    private final TimeSource time;
    private final ObjectMapper json = new ObjectMapper();

    public RedisStore(Vertx vertx, RedisOptions options, StoreSettings settings, TimeSource time) {
        this.redis = new RedisLink(vertx, options, settings.timeout());
        this.prefix = settings.keyPrefix();
        this.time = time;
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        return save(Kind.ADD, session);
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        String key = key(session.userId(), "alive");
        return redis.send(Kind.READ, key, Request.cmd(Command.ZSCORE).arg(key).arg(session.id()))
                .map(expiresAt -> expiresAt != null && expiresAt.toDouble() > time.now());
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        return save(Kind.RENEW, session);
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        return send(Kind.READ, userId, script(LIST, userId).arg(time.now()))
                .map(found ->
                        found.stream().map(details -> read(userId, details)).toList());
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return send(Kind.REMOVE, userId, script(REMOVE, userId).arg(sessionId)).replaceWithVoid();
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return send(
                        Kind.REMOVE_ALL,
                        userId,
                        Request.cmd(Command.DEL).arg(key(userId, "alive")).arg(key(userId, "details")))
                .replaceWithVoid();
    }

    @Override
    public void close() {
        redis.close();
    }

    private Uni<Response> send(Kind kind, String userId, Request request) {
        return redis.send(kind, key(userId, "alive"), request);
    }

    private Uni<Void> save(Kind kind, SfSessionInfo session) {
        return send(
                        kind,
                        session.userId(),
                        script(SAVE, session.userId())
                                .arg(session.id())
                                .arg(session.expiresAt().toEpochMilli())
                                .arg(write(session))
                                .arg(time.now())
                                .arg(kind == Kind.ADD ? "add" : "renew"))
                .replaceWithVoid();
    }

    private Request script(String lua, String userId) {
        return Request.cmd(Command.EVAL)
                .arg(lua)
                .arg(2)
                .arg(key(userId, "alive"))
                .arg(key(userId, "details"));
    }

    /** The braces choose the cluster slot. The id is percent-encoded, so it can hold none itself. */
    private String key(String userId, String kind) {
        return prefix + "{u:" + URLEncoder.encode(userId, UTF_8) + "}:" + kind;
    }

    private String write(SfSessionInfo session) {
        return json.createObjectNode()
                .put("v", 1)
                .put("id", session.id())
                .put("createdAt", session.createdAt().toEpochMilli())
                .put("lastSeenAt", session.lastSeenAt().toEpochMilli())
                .put("expiresAt", session.expiresAt().toEpochMilli())
                .put("userAgent", session.userAgent())
                .put("address", session.address())
                .toString();
    }

    private SfSessionInfo read(String userId, Response details) {
        try {
            JsonNode node = json.readTree(details.toBytes());
            return new SfSessionInfo(
                    node.path("id").asText(),
                    userId,
                    Instant.ofEpochMilli(node.path("createdAt").asLong()),
                    Instant.ofEpochMilli(node.path("lastSeenAt").asLong()),
                    Instant.ofEpochMilli(node.path("expiresAt").asLong()),
                    node.path("userAgent").asText(),
                    node.path("address").asText());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
