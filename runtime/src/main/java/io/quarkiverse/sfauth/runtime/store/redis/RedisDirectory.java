package io.quarkiverse.sfauth.runtime.store.redis;

import static io.quarkiverse.sfauth.runtime.store.redis.UserKeys.ALIVE;
import static io.quarkiverse.sfauth.runtime.store.redis.UserKeys.DETAILS;

import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink;
import io.quarkiverse.sfauth.runtime.store.redis.link.RedisLink.Kind;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Goes through all users with {@code SCAN}, one primary after another. */
final class RedisDirectory {

    private static final String START = "0";
    private static final int SCAN_KEYS = 1000;

    /** Each may answer with some hundred sessions, and users' look-ups wait behind them. */
    private static final int USERS_AT_ONCE = 50;

    /** @param cursor where to go on among the user's sessions */
    private record Todo(String userId, String cursor) {}

    /** @param more what is left to do for that user */
    private record Done(List<SfSessionInfo> sessions, Optional<Todo> more) {}

    private final RedisLink redis;
    private final UserKeys keys;
    private final Details details;
    private final TimeSource time;

    RedisDirectory(RedisLink redis, UserKeys keys, Details details, TimeSource time) {
        this.redis = redis;
        this.keys = keys;
        this.details = details;
        this.time = time;
    }

    Uni<Step> list() {
        return new Walk(ALIVE, this::listSome, Optional.empty()).start();
    }

    /** For each user with a key of that kind. Twice, because a failover or a moving slot can hide keys from one scan. */
    Uni<Step> remove(String kind, Function<String, Uni<Void>> removeUser) {
        Function<Todo, Uni<Done>> work =
                todo -> removeUser.apply(todo.userId()).replaceWith(new Done(List.of(), Optional.empty()));
        return new Walk(kind, work, Optional.of(new Walk(kind, work, Optional.empty()).start())).start();
    }

    private Uni<Done> listSome(Todo todo) {
        String user = todo.userId();
        return redis.send(
                        Kind.READ,
                        keys.of(user, ALIVE),
                        keys.script(Scripts.LIST_SOME, user, ALIVE, DETAILS)
                                .arg(time.now())
                                .arg(todo.cursor()))
                .map(found -> new Done(
                        found.stream()
                                .skip(1)
                                .map(json -> details.read(user, json))
                                .toList(),
                        cursorOf(found).map(cursor -> new Todo(user, cursor))));
    }

    private static Optional<String> cursorOf(Response page) {
        return Optional.of(page.get(0).toString()).filter(cursor -> !cursor.equals(START));
    }

    private final class Walk {
        private final String kind;
        private final Function<Todo, Uni<Done>> work;
        private final Optional<Uni<Step>> afterwards;

        Walk(String kind, Function<Todo, Uni<Done>> work, Optional<Uni<Step>> afterwards) {
            this.kind = kind;
            this.work = work;
            this.afterwards = afterwards;
        }

        Uni<Step> start() {
            return redis.shards().chain(shards -> scan(shards, START));
        }

        private Uni<Step> scan(List<String> shards, String cursor) {
            return redis.send(
                            Kind.READ,
                            shards.get(0),
                            Request.cmd(Command.SCAN)
                                    .arg(cursor)
                                    .arg("MATCH")
                                    .arg(keys.pattern(kind))
                                    .arg("COUNT")
                                    .arg(SCAN_KEYS))
                    .map(page -> step(
                            List.of(),
                            page.get(1).stream()
                                    .map(key -> new Todo(keys.userOf(key.toString()), START))
                                    .toList(),
                            cursorOf(page)
                                    .map(next -> scan(shards, next))
                                    .or(() -> shards.size() > 1
                                            ? Optional.of(scan(shards.subList(1, shards.size()), START))
                                            : afterwards)));
        }

        private Step step(List<SfSessionInfo> found, List<Todo> todos, Optional<Uni<Step>> then) {
            return new Step(
                    found, todos.isEmpty() ? then : Optional.of(Uni.createFrom().deferred(() -> state(todos, then))));
        }

        private Uni<Step> state(List<Todo> todos, Optional<Uni<Step>> then) {
            return Uni.join()
                    .all(todos.stream().limit(USERS_AT_ONCE).map(work).toList())
                    .andFailFast()
                    .map(done -> step(
                            done.stream()
                                    .flatMap(one -> one.sessions().stream())
                                    .toList(),
                            Stream.concat(
                                            done.stream().flatMap(one -> one.more().stream()),
                                            todos.stream().skip(USERS_AT_ONCE))
                                    .toList(),
                            then));
        }
    }
}
