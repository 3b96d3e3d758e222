/** The memory store with server data and tokens, and the choice among the stores. */
@NullMarked
package io.quarkiverse.sfauth.runtime.store.memory;

import org.jspecify.annotations.NullMarked;
