package io.quarkiverse.sfauth.support.store;

import io.quarkiverse.sfauth.support.Waits;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A primary and its replica, behind one name that an operator moves. */
public final class Pair<S extends StoreServer> implements AutoCloseable {
    public final Relay name;

    private final BiConsumer<S, S> handOver;
    private S primary;
    private S replica;

    private Pair(S primary, S replica, BiConsumer<S, S> handOver) {
        this.primary = primary;
        this.replica = replica;
        this.handOver = handOver;
        this.name = new Relay(primary.port());
    }

    public static Pair<RedisServer> redis() {
        RedisServer first = new RedisServer();
        RedisServer second = new RedisServer("replicaof 127.0.0.1 " + first.port());
        first.start();
        second.start();
        Waits.until("the replica has its copy", second::isReplicating);
        return new Pair<>(first, second, (old, next) -> {
            old.insist("FAILOVER");
            Waits.until("the roles have changed", () -> next.isPrimary() && old.isReplicating());
            Stream.of(old, next).forEach(server -> server.insist("CONFIG REWRITE"));
        });
    }

    public static Pair<PostgresServer> postgres() {
        PostgresServer first = new PostgresServer();
        PostgresServer second = new PostgresServer();
        first.start();
        first.stop();
        second.copy(first);
        second.follow(first);
        first.start();
        second.start();
        return new Pair<>(first, second, (old, next) -> {
            Waits.until(
                    "the standby streams",
                    () -> old.ask("SELECT state FROM pg_stat_replication").equals("streaming"));
            old.stop();
            next.ask("SELECT pg_promote()");
            old.follow(next);
            old.start();
        });
    }

    /** It can be switched over once. The old primary stays up, read-only, with data that grows old. */
    public static Pair<MySqlServer> of(Supplier<MySqlServer> kind) {
        MySqlServer first = kind.get();
        MySqlServer second = kind.get();
        Waits.together(2, number -> (number == 0 ? first : second).start());
        second.ask("SET GLOBAL read_only = 1");
        String link =
                "CHANGE MASTER TO MASTER_HOST = '127.0.0.1', MASTER_USER = 'root', MASTER_CONNECT_RETRY = 1, MASTER_PORT = "
                        + first.port();
        second.ask(
                first.kind.equals("mysql")
                        ? link.replaceFirst("MASTER", "REPLICATION SOURCE").replace("MASTER", "SOURCE")
                        : link);
        second.ask("START REPLICA");
        return new Pair<>(first, second, (old, next) -> {
            old.ask("SET GLOBAL read_only = 1");
            old.ask("CREATE DATABASE last_change");
            Waits.until(
                    "the replica has caught up",
                    () -> !next.ask("SHOW DATABASES LIKE 'last_change'").isEmpty());
            next.ask("STOP REPLICA");
            next.ask("SET GLOBAL read_only = 0");
        });
    }

    public S primary() {
        return primary;
    }

    public S replica() {
        return replica;
    }

    public List<String> appOptions() {
        return primary.appOptions(name.port());
    }

    /** A planned failover. The name still leads to the old primary. */
    public void switchOver() {
        S old = primary;
        handOver.accept(old, replica);
        primary = replica;
        replica = old;
    }

    public void moveName() {
        name.pointTo(primary.port());
    }

    @Override
    public void close() {
        name.close();
        primary.close();
        replica.close();
    }
}
