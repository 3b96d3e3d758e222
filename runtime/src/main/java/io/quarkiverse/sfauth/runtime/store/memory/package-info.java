/** The store for one node, which remembers revocations in bounded memory. */
@NullMarked
package io.quarkiverse.sfauth.runtime.store.memory;

import org.jspecify.annotations.NullMarked;
