/** Gets a command to the right Redis primary through failovers. The Vert.x client's own sentinel, replication and
 * cluster modes are not used: they connect with no deadline, need every node to be up, and learn of a failover only
 * once it is over. All state here belongs to one event loop. */
@NullMarked
package io.quarkiverse.sfauth.runtime.store.redis.link;

import org.jspecify.annotations.NullMarked;
