package io.quarkiverse.sfauth.runtime.store.redis.link;

import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a server says in {@code INFO replication}, which more ACLs and managed services allow than {@code ROLE}.
 *
 * @param replicas how many are connected to a primary, or -1 if it will not tell
 * @param follows the primary of a replica
 * @param lacksReplicas whether {@code min-replicas-to-write} is set, and no replica counts towards it
 */
record Role(boolean primary, int replicas, @Nullable Node follows, boolean lacksReplicas) {
    /** Of a server, or a proxy, that refuses the query. */
    static final Role UNTOLD = new Role(true, -1, null, false);

    static Role of(Node asked, String info) {
        Map<String, String> fields = info.lines()
                .map(line -> line.split(":", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, later) -> first));
        if (!"slave".equals(fields.get("role"))) {
            return new Role(
                    true,
                    Integer.parseInt(fields.getOrDefault("connected_slaves", "-1")),
                    null,
                    "0".equals(fields.get("min_slaves_good_slaves")));
        }
        String host = fields.get("master_host");
        return new Role(
                false,
                0,
                host == null ? null : asked.at(host, Integer.parseInt(fields.getOrDefault("master_port", "6379"))),
                false);
    }
}
