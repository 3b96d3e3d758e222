/** Real Redis and SQL servers on the loopback address, alone and in groups. */
@NullMarked
package io.quarkiverse.sfauth.support.store;

import org.jspecify.annotations.NullMarked;
