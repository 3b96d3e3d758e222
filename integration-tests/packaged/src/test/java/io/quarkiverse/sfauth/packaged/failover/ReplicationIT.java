package io.quarkiverse.sfauth.packaged.failover;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.Pair;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Failovers
class ReplicationIT {
    @AutoClose
    private Pair<RedisServer> pair;

    @AutoClose
    private Site site;

    @BeforeAll
    void start() {
        pair = Pair.redis();
        site = new Site(
                Build.REDIS.artifact(),
                List.of(
                        "-Dquarkus.redis.client-type=replication",
                        "-Dquarkus.redis.hosts=" + pair.replica().url() + ","
                                + pair.primary().url()));
    }

    @BeforeEach
    void awaitReplica() {
        Waits.until("the replica follows", pair.replica()::isReplicating);
    }

    @Test
    void nobodyNoticesADeadOrFrozenReplica() {
        site.assertNobodyNoticesLasting(pair.replica()::freeze, pair.replica()::kill);
        pair.replica().start();
    }

    @Test
    void nobodyNoticesAPlannedFailover() {
        site.assertNobodyNotices(pair::switchOver);
    }

    @Test
    void aUserThatMayNotAskForRolesStillFindsThePrimary() {
        Stream.of(pair.primary(), pair.replica())
                .forEach(server -> server.insist("ACL SETUSER app on >secret ~* +@all -@dangerous"));
        String hosts = (pair.replica().url() + "," + pair.primary().url()).replace("//", "//app:secret@");
        try (Site limited = new Site(
                Build.REDIS.artifact(),
                List.of("-Dquarkus.redis.client-type=replication", "-Dquarkus.redis.hosts=" + hosts))) {
            limited.assertWell();
        }
    }
}
