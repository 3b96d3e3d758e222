package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.support.store.RedisCluster;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.RedisOptions;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Six nodes, of which the store is told one, with KEYS taken away. */
class ClusterStoreTest extends RedisContract {
    @AutoClose
    private final RedisCluster redis = new RedisCluster(Duration.ofSeconds(5), "rename-command KEYS \"\"");

    @Override
    RedisOptions options() {
        return new RedisOptions()
                .setType(RedisClientType.CLUSTER)
                .setConnectionString(redis.urls().get(0));
    }

    @Test
    void whileASlotStaysMigratingUsersSignInAndOutAndWhatMustWaitIsNoOutage() {
        SfSessionInfo before = added("mover");
        String slot = redis.primary(0).ask("CLUSTER KEYSLOT {u:mover}");
        int shard = IntStream.range(0, 3)
                .filter(number ->
                        redis.primary(number).ask("EXISTS shop:{u:mover}:alive").equals("1"))
                .findFirst()
                .orElseThrow();
        RedisServer from = redis.primary(shard);
        RedisServer to = redis.primary((shard + 1) % 3);
        to.insist("CLUSTER SETSLOT " + slot + " IMPORTING " + from.ask("CLUSTER MYID"));
        from.insist("CLUSTER SETSLOT " + slot + " MIGRATING " + to.ask("CLUSTER MYID"));
        try {
            SfSessionInfo second = added("mover");
            assertThat(await(store.list("mover"))).containsExactlyInAnyOrder(before, second);
            await(store.removeAll("mover"));

            // Now a new user, with no key on either server.
            assertThat(await(store.list("mover"))).isEmpty();
            await(store.remove("mover", before.id()));
            SfSessionInfo session = added("mover");
            await(store.renew(session));
            await(states().raise(session, 1, session.createdAt()));
            assertThat(state(session).map(State::generation)).contains(1L);
            assertThat(await(store.list("mover"))).containsExactly(session);

            // Neither server can tell that the other has no data.
            assertThatThrownBy(
                            () -> await(open(options(), Duration.ofMillis(500)).read(session)))
                    .isInstanceOf(StoreUnavailableException.class);
            await(store.remove("mover", session.id()));
            assertThat(isAlive(session)).isFalse();
        } finally {
            Stream.of(to, from).forEach(node -> node.insist("CLUSTER SETSLOT " + slot + " STABLE"));
        }
    }
}
