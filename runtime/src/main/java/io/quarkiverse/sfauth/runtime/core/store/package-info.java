/** Who is still signed in: the calls to the store, their cache, and the store in memory. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.store;

import org.jspecify.annotations.NullMarked;
