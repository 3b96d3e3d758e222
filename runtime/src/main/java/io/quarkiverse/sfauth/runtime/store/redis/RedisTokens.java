package io.quarkiverse.sfauth.runtime.store.redis;

import static io.quarkiverse.sfauth.runtime.store.redis.UserKeys.TOKENS;

import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink.Kind;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps a user's tokens in one hash, which alone says whether one is alive. A key for each token leads to its user, and may lie in another cluster slot. Both are a stored format.
 */
final class RedisTokens implements SfTokenStore, SfTokenDirectory, MarkedTokens {
    private static final String USED = ":used";
    private static final String REFRESH_MARK = ":mark";
    private static final long NO_KEY = -2;

    /** Arguments: the token's hash, its JSON, its life in milliseconds, now, and the limit. A repeat writes too, so that WAIT covers it. */
    private static final String ADD = """
            local fields, live = redis.call('HGETALL', KEYS[1]), 0
            for i = 1, #fields, 2 do
              if fields[i] == ARGV[1] then redis.call('HSET', KEYS[1], ARGV[1], fields[i + 1]) return 1 end
              if not string.find(fields[i], ':') then
                if cjson.decode(fields[i + 1]).expiresAt > tonumber(ARGV[4]) then live = live + 1
                else redis.call('HDEL', KEYS[1], fields[i], fields[i] .. ':used') end
              end
            end
            if live >= tonumber(ARGV[5]) then return 0 end
            redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
            if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[3]) then redis.call('PEXPIRE', KEYS[1], ARGV[3]) end
            return 1
            """;

    /** Arguments: the token's hash, its last use as we know it, and the new one. */
    private static final String MARK = """
            local found = redis.call('HMGET', KEYS[1], ARGV[1], ARGV[1] .. ':used')
            if not found[1] or (found[2] or '') ~= ARGV[2] then return 0 end
            redis.call('HSET', KEYS[1], ARGV[1] .. ':used', ARGV[3])
            return 1
            """;

    /** Arguments: a token's id, or none and the latest start of those to end, so that a late copy ends no later token. */
    private static final String REMOVE = """
            if redis.call('PTTL', KEYS[1]) == -2 then return 0 end
            local fields, removed = redis.call('HGETALL', KEYS[1]), 0
            for i = 1, #fields, 2 do
              if not string.find(fields[i], ':') then
                local token = cjson.decode(fields[i + 1])
                if token.id == ARGV[1] or (ARGV[1] == '' and token.createdAt <= tonumber(ARGV[2])) then
                  removed = removed + redis.call('HDEL', KEYS[1], fields[i], fields[i] .. ':used')
                end
              end
            end
            if #redis.call('HGETALL', KEYS[1]) == 2 then redis.call('HDEL', KEYS[1], ':mark') end
            return removed
            """;

    /** Argument: the mark. */
    private static final String MARK_REFRESHED = """
            if redis.call('PTTL', KEYS[1]) == -2 then return 0 end
            redis.call('HSET', KEYS[1], ':mark', ARGV[1])
            return 1
            """;

    /** Writes must answer with a number. */
    private static final String POINT = "redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) return 1";

    private final RedisLink redis;
    private final UserKeys keys;
    private final TimeSource time;
    private final Details json;
    private final RedisDirectory directory;

    RedisTokens(RedisLink redis, UserKeys keys, Details json, RedisDirectory directory, TimeSource time) {
        this.directory = directory;
        this.redis = redis;
        this.keys = keys;
        this.json = json;
        this.time = time;
    }

    @Override
    public Uni<Boolean> addToken(Stored token, int maxPerUser) {
        String user = token.userId();
        String owner = keys.ownerOf(token.hash());
        long life = Math.max(1, token.expiresAt().toEpochMilli() - time.now());
        return redis.send(
                        Kind.ADD,
                        keys.of(user, TOKENS),
                        keys.script(ADD, user, TOKENS)
                                .arg(token.hash())
                                .arg(json.write(token))
                                .arg(life)
                                .arg(time.now())
                                .arg(maxPerUser))
                .map(Response::toBoolean)
                .call(added -> added
                        ? redis.send(
                                Kind.ADD,
                                owner,
                                Request.cmd(Command.EVAL)
                                        .arg(POINT)
                                        .arg(1)
                                        .arg(owner)
                                        .arg(user)
                                        .arg(life))
                        : Uni.createFrom().voidItem());
    }

    @Override
    public Uni<Optional<Stored>> findToken(String hash) {
        return findMarked(hash).map(found -> found.map(Marked::token));
    }

    @Override
    public Uni<Optional<Marked>> findMarked(String hash) {
        String owner = keys.ownerOf(hash);
        return redis.send(Kind.READ, owner, Request.cmd(Command.GET).arg(owner)).chain(user -> {
            if (user == null) {
                return Uni.createFrom().item(Optional.<Marked>empty());
            }
            String key = keys.of(user.toString(), TOKENS);
            return redis.send(
                            Kind.READ,
                            key,
                            Request.cmd(Command.HMGET)
                                    .arg(key)
                                    .arg(hash)
                                    .arg(hash + USED)
                                    .arg(REFRESH_MARK))
                    .map(found -> Optional.ofNullable(found.get(0))
                            .<Stored>map(text -> json.readToken(hash, user.toString(), text, found.get(1)))
                            .filter(this::isLive)
                            .map(token -> new Marked(
                                    token,
                                    found.get(2) == null ? 0 : found.get(2).toLong())));
        });
    }

    @Override
    public Uni<Void> markRefreshed(String userId, long mark) {
        return redis.send(
                        Kind.RENEW,
                        keys.of(userId, TOKENS),
                        keys.script(MARK_REFRESHED, userId, TOKENS).arg(mark))
                .replaceWithVoid();
    }

    @Override
    public Uni<List<Stored>> listTokens(String userId) {
        String key = keys.of(userId, TOKENS);
        return redis.send(Kind.READ, key, Request.cmd(Command.HGETALL).arg(key)).map(found -> {
            Map<String, Response> fields = new HashMap<>();
            for (int at = 0; at < found.size(); at += 2) {
                fields.put(found.get(at).toString(), found.get(at + 1));
            }
            return fields.entrySet().stream()
                    .filter(field -> !field.getKey().contains(":"))
                    .map(field ->
                            json.readToken(field.getKey(), userId, field.getValue(), fields.get(field.getKey() + USED)))
                    .filter(this::isLive)
                    .toList();
        });
    }

    @Override
    public Uni<Void> markTokenUsed(Stored token, Instant at) {
        return redis.send(
                        Kind.RENEW,
                        keys.of(token.userId(), TOKENS),
                        keys.script(MARK, token.userId(), TOKENS)
                                .arg(token.hash())
                                .arg(token.lastUsedAt()
                                        .map(last -> Long.toString(last.toEpochMilli()))
                                        .orElse(""))
                                .arg(at.toEpochMilli()))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> removeToken(String userId, String tokenId) {
        return remove(userId, Optional.of(tokenId));
    }

    @Override
    public Uni<Void> removeTokens(String userId) {
        return remove(userId, Optional.empty());
    }

    @Override
    public Uni<Step> removeEveryonesTokens() {
        return directory.remove(TOKENS, this::removeTokens);
    }

    /**
     * Sent also when there is nothing to end: a replica may still have it. With no key it needs only {@code PTTL}, since
     * every revokeAll comes here, also where the ACL allows no command of the tokens.
     */
    private Uni<Void> remove(String userId, Optional<String> tokenId) {
        String key = keys.of(userId, TOKENS);
        return redis.send(Kind.READ, key, Request.cmd(Command.PTTL).arg(key))
                .chain(left -> left.toLong() == NO_KEY ? Uni.createFrom().item(List.<Stored>of()) : listTokens(userId))
                .chain(all -> redis.send(
                                Kind.REMOVE,
                                keys.of(userId, TOKENS),
                                keys.script(REMOVE, userId, TOKENS)
                                        .arg(tokenId.orElse(""))
                                        .arg(all.stream()
                                                .mapToLong(token ->
                                                        token.createdAt().toEpochMilli())
                                                .reduce(time.now(), Math::max)))
                        .invoke(() -> all.stream()
                                .filter(token -> tokenId.map(token.id()::equals).orElse(true))
                                .map(Stored::hash)
                                .forEach(this::dropOwner))
                        .replaceWithVoid());
    }

    /** Only tidying: the key opens nothing now, and expires by itself. */
    private void dropOwner(String hash) {
        String owner = keys.ownerOf(hash);
        redis.send(Kind.RENEW, owner, Request.cmd(Command.DEL).arg(owner))
                .subscribe()
                .with(done -> {}, failure -> {});
    }

    private boolean isLive(Stored token) {
        return token.expiresAt().toEpochMilli() > time.now();
    }
}
