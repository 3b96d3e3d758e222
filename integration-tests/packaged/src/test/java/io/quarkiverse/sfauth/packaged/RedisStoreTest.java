package io.quarkiverse.sfauth.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.smallrye.mutiny.Multi;
import io.vertx.redis.client.RedisOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A standalone server with a password, on a database other than the first. */
class RedisStoreTest extends RedisContract {
    /** Only the commands that the docs list, and three with which the contract looks. */
    @AutoClose
    private final RedisServer server = new RedisServer("user app on >p@ss ~* +zcard +hlen +hkeys " + documentedAcl());

    private static String documentedAcl() {
        try {
            return Files.readString(Path.of("../../docs/modules/ROOT/examples/redis.acl"))
                    .replaceAll("#.*|\\n", " ")
                    .strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @BeforeAll
    void start() {
        server.start();
    }

    @AfterEach
    void theDocumentedAclDeniedNothing() {
        String denied = server.ask("ACL LOG");
        server.insist("ACL LOG RESET");
        assertThat(denied).isEmpty();
    }

    @Override
    RedisOptions options() {
        return new RedisOptions().setConnectionString("redis://app:p%40ss@127.0.0.1:" + server.port() + "/3");
    }

    @AfterEach
    void freeMemory() {
        server.insist("CONFIG SET maxmemory 0");
    }

    @Test
    void whateverIsEvictedTheListIsWhoIsAliveAndNobodyRevokedIs() {
        List<SfSessionInfo> kept =
                IntStream.range(0, 300).mapToObj(number -> added(user + number)).toList();
        List<SfSessionInfo> ended =
                kept.stream().map(session -> added(session.userId())).toList();
        ended.forEach(session -> await(store.remove(session.userId(), session.id())));

        server.insist("CONFIG SET maxmemory-policy allkeys-random");
        for (long limit = usedMemory();
                !server.ask("INFO stats").matches("(?s).*evicted_keys:\\d{3}.*");
                limit -= 5_000) {
            server.insist("CONFIG SET maxmemory " + limit);
        }
        freeMemory();

        assertThat(kept).anyMatch(this::isAlive).anyMatch(session -> !isAlive(session));
        for (SfSessionInfo session : kept) {
            assertThat(await(store.list(session.userId())))
                    .map(SfSessionInfo::id)
                    .isEqualTo(isAlive(session) ? List.of(session.id()) : List.of());
            await(store.removeAll(session.userId()));
        }
        ended.forEach(session -> await(store.renew(session)));
        assertThat(kept).noneMatch(this::isAlive);
        assertThat(ended).noneMatch(this::isAlive);
    }

    @Test
    void aFullServerRefusesSignInsButNotSignOuts() {
        SfSessionInfo session = added(user);
        SfSessionInfo other = added(user);
        server.insist("CONFIG SET maxmemory-policy noeviction");
        server.insist("CONFIG SET maxmemory 1");

        assertThatThrownBy(() -> added(user)).hasMessageContaining("OOM");
        assertThatThrownBy(() -> added(user + "-new")).hasMessageContaining("OOM");
        await(store.remove(user, session.id()));
        assertThat(await(store.list(user))).containsExactly(other);
        await(store.removeAll(user));
        assertThat(isAlive(other)).isFalse();
    }

    @Test
    void anAppWithNoTokensRevokesWithoutTheirCommands() {
        server.insist("ACL SETUSER app -get -set -hmget -hgetall");
        try {
            await(tokens().removeTokens(user));
            assertThatThrownBy(() -> await(tokens().listTokens(user))).hasMessageContaining("NOPERM");
        } finally {
            server.insist("ACL SETUSER app +get +set +hmget +hgetall");
            server.insist("ACL LOG RESET");
        }
    }

    private long usedMemory() {
        return Long.parseLong(server.ask("INFO memory").replaceAll("(?s).*used_memory:(\\d+).*", "$1"));
    }

    @Test
    void onlyGoingThroughEveryoneScans() {
        server.insist("CONFIG RESETSTAT");
        SfSessionInfo session = added(user);
        write(session, 0, 1);
        await(store.list(user).chain(() -> store.removeAll(user)));
        assertThat(server.ask("INFO commandstats")).contains("cmdstat_eval").doesNotContain("scan");
    }

    @Test
    void theAclOfAnEarlierReleaseStillServes() {
        server.insist("ACL SETUSER app -zmscore -ping -info -wait");
        try {
            SfSessionInfo session = added(user);
            await(states().raise(session, 1, session.createdAt()));
            assertThat(state(session)).contains(new State(1, session.createdAt(), 0));
            assertThat(state(unseen(user))).isEmpty();
        } finally {
            server.insist("ACL SETUSER app +zmscore +ping +info +wait");
            server.insist("ACL LOG RESET");
        }
    }

    /** How often each command ran, also inside scripts. Those that depend on the server's clock are left out. */
    private List<String> commandsOf(Runnable calls) {
        server.insist("CONFIG RESETSTAT");
        calls.run();
        return server.ask("INFO commandstats")
                .lines()
                .filter(line -> line.matches("cmdstat_(?!info|config|pexpire).*"))
                .map(line -> line.substring(0, line.indexOf(',')))
                .sorted()
                .toList();
    }

    @Test
    void aLookUpIsOneCommand() {
        SfSessionInfo session = added(user);
        assertThat(commandsOf(() -> state(session))).containsExactly("cmdstat_zmscore:calls=1");
    }

    @Test
    void tenThousandSessionsWithDataMakeNoCallCostMore() {
        for (String userId : List.of("modest", "greedy")) {
            write(added(userId), 0, 1);
        }
        await(Multi.createFrom()
                .range(0, 10_000)
                .map(number -> unseen("greedy"))
                .onItem()
                .transformToUni(session ->
                        store.add(session).chain(() -> data().write(session, 0, new Blob(1, new byte[1]))))
                .merge(200)
                .onItem()
                .ignoreAsUni());
        Consumer<String> visit = userId -> {
            SfSessionInfo session = added(userId);
            await(store.renew(session));
            await(states().raise(session, 1, session.createdAt()));
            await(states().markRefreshed(userId, 1));
            await(store.remove(userId, session.id()));
        };

        assertThat(commandsOf(() -> visit.accept("greedy"))).isEqualTo(commandsOf(() -> visit.accept("modest")));
        await(store.removeAll("greedy"));
    }

    @Test
    void atMaxclientsTheFailureSaysSo() {
        try (RedisServer full = new RedisServer("maxclients 1")) {
            full.start();
            try (Socket only = new Socket(InetAddress.getLoopbackAddress(), full.port())) {
                only.getOutputStream().write("PING\r\n".getBytes(UTF_8));
                assertThat(only.getInputStream().read()).isEqualTo('+');
                store = open(new RedisOptions().setConnectionString(full.url()), Duration.ofSeconds(3));
                assertThatThrownBy(() -> isAlive(unseen(user))).hasMessageContaining("max number of clients");
                assertThatThrownBy(() -> added(user)).hasMessageContaining("max number of clients");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** From Redis 7.2 on, {@code WAIT} covers only those commands of its connection that changed something. */
    @Test
    void aRepeatedWriteThatSaysItTookEffectIsReplicated() {
        SfSessionInfo session = added(user);
        Stored token = addedToken(user);
        write(session, 0, 1);
        assertThat(changesBy(() -> await(store.add(session)))).isPositive();
        assertThat(changesBy(() -> assertThat(write(session, 0, 1)).isTrue())).isPositive();
        // One for each of its keys.
        assertThat(changesBy(() -> await(tokens().addToken(token, 1)))).isEqualTo(2);
    }

    private long changesBy(Runnable call) {
        LongSupplier changes =
                () -> Long.parseLong(server.ask("INFO persistence").replaceAll("(?s).*since_last_save:(\\d+).*", "$1"));
        server.insist("CONFIG SET save \"\"");
        long before = changes.getAsLong();
        call.run();
        return changes.getAsLong() - before;
    }
}
