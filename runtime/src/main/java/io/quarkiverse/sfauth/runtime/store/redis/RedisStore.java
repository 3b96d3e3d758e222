package io.quarkiverse.sfauth.runtime.store.redis;

import static io.quarkiverse.sfauth.runtime.store.redis.UserKeys.ALIVE;
import static io.quarkiverse.sfauth.runtime.store.redis.UserKeys.DATA;
import static io.quarkiverse.sfauth.runtime.store.redis.UserKeys.DETAILS;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.feature.tokens.WithTokens;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink.Kind;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import io.vertx.redis.client.ResponseType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Keeps a user's keys in one cluster slot: a sorted set of session ids by expiry, which says who is alive and holds their {@link States}, a hash of their details, and one of any server data. All expire with the user's last session.
 *
 * <p>Redis may evict any key alone. Without the set, the user is signed out. Without a hash, sessions go on.
 */
public final class RedisStore
        implements SfSessionStore,
                SfSessionStateStore,
                SfServerDataStore,
                SfSessionDirectory,
                WithTokens,
                AutoCloseable {

    private final RedisLink redis;
    private final UserKeys keys;
    private final TimeSource time;
    private final Details details = new Details();
    private final RedisDirectory directory;
    private final RedisTokens tokens;
    private volatile boolean mayUseZmscore = true;

    public RedisStore(Vertx vertx, RedisOptions options, StoreSettings settings, TimeSource time) {
        this.redis = new RedisLink(vertx, options, settings.timeout());
        this.keys = new UserKeys(settings.keyPrefix());
        this.time = time;
        this.directory = new RedisDirectory(redis, keys, details, time);
        this.tokens = new RedisTokens(redis, keys, details, directory, time);
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        return save(Kind.ADD, session);
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        String key = keys.of(session.userId(), ALIVE);
        return redis.send(Kind.READ, key, Request.cmd(Command.ZSCORE).arg(key).arg(session.id()))
                .map(expiresAt -> expiresAt != null && expiresAt.toDouble() > time.now());
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        return save(Kind.RENEW, session);
    }

    @Override
    public Uni<Optional<State>> find(SfSessionInfo session) {
        return scores(session).map(scores -> States.read(scores, time.now()));
    }

    @Override
    public Uni<Void> raise(SfSessionInfo session, long generation, Instant at) {
        Request raise = States.halves(ifLive(Scripts.RAISE, session, ALIVE), Math.max(0, generation))
                .arg(States.score(at.toEpochMilli()));
        return send(Kind.REMOVE, session.userId(), raise).replaceWithVoid();
    }

    @Override
    public Uni<Void> markRefreshed(String userId, long mark) {
        return send(Kind.RENEW, userId, States.halves(keys.script(Scripts.MARK_REFRESHED, userId, ALIVE), mark))
                .replaceWithVoid();
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        return withDetails(Kind.READ, Scripts.LIST, userId, script -> script.arg(time.now()))
                .map(found ->
                        found.stream().map(json -> details.read(userId, json)).toList());
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return send(
                        Kind.REMOVE,
                        userId,
                        keys.script(Scripts.REMOVE, userId, ALIVE)
                                .arg(sessionId)
                                .arg(keys.of(userId, DETAILS))
                                .arg(keys.of(userId, DATA)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return send(
                        Kind.REMOVE_ALL,
                        userId,
                        keys.script(Scripts.REMOVE_ALL, userId, ALIVE)
                                .arg(keys.of(userId, DETAILS))
                                .arg(keys.of(userId, DATA)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Optional<Blob>> read(SfSessionInfo session) {
        return send(Kind.READ, session.userId(), ifLive(Scripts.READ, session, ALIVE, DATA))
                .map(found -> found.size() == 0
                        ? Optional.empty()
                        : Optional.of(
                                new Blob(found.get(0).toLong(), found.get(1).toBytes())));
    }

    @Override
    public Uni<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        return send(
                        Kind.SWAP,
                        session.userId(),
                        ifLive(Scripts.WRITE, session, ALIVE, DATA)
                                .arg(expected)
                                .arg(next.version())
                                .arg(next.sealed()))
                .map(Response::toBoolean);
    }

    @Override
    public Uni<Step> listEveryone() {
        return directory.list();
    }

    @Override
    public Uni<Step> removeEveryone() {
        return directory.remove(ALIVE, this::removeAll);
    }

    @Override
    public SfTokenStore tokens() {
        return tokens;
    }

    @Override
    public void close() {
        redis.close();
    }

    private Uni<Response> send(Kind kind, String userId, Request request) {
        return redis.send(kind, keys.of(userId, ALIVE), request);
    }

    private Request ifLive(String lua, SfSessionInfo session, String... kinds) {
        return keys.script(lua, session.userId(), kinds).arg(session.id()).arg(time.now());
    }

    /** An ACL that was written for an earlier release lacks {@code ZMSCORE}. A script does the same, more slowly. */
    private Uni<Response> scores(SfSessionInfo session) {
        String userId = session.userId();
        if (!mayUseZmscore) {
            return send(Kind.READ, userId, States.members(keys.script(Scripts.SCORES, userId, ALIVE), session.id()));
        }
        String key = keys.of(userId, ALIVE);
        return redis.send(
                        Kind.READ,
                        key,
                        States.members(Request.cmd(Command.ZMSCORE).arg(key), session.id()))
                .onFailure(RedisLink::isForbidden)
                .recoverWithUni(() -> {
                    mayUseZmscore = false;
                    return scores(session);
                });
    }

    private Uni<Void> save(Kind kind, SfSessionInfo session) {
        return withDetails(
                        kind,
                        Scripts.SAVE,
                        session.userId(),
                        script -> script.arg(session.id())
                                .arg(session.expiresAt().toEpochMilli())
                                .arg(details.write(session))
                                .arg(time.now())
                                .arg(kind == Kind.ADD ? "add" : "renew")
                                .arg(keys.of(session.userId(), DATA)))
                .replaceWithVoid();
    }

    /** Declares the details key only if the script asks for that, so that a new user can sign in while a slot moves. */
    private Uni<Response> withDetails(Kind kind, String lua, String userId, UnaryOperator<Request> arguments) {
        Function<Request, Uni<Response>> run =
                script -> send(kind, userId, arguments.apply(script).arg(keys.of(userId, DETAILS)));
        return run.apply(keys.script(lua, userId, ALIVE))
                .chain(answer -> answer.type() == ResponseType.NUMBER && answer.toInteger() == Scripts.DECLARE_DETAILS
                        ? run.apply(keys.script(lua, userId, ALIVE, DETAILS))
                        : Uni.createFrom().item(answer));
    }
}
