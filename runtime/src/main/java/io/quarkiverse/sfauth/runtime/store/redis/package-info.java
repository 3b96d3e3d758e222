/** The store on Redis. It is loaded only for {@code store.type=redis}. */
@NullMarked
package io.quarkiverse.sfauth.runtime.store.redis;

import org.jspecify.annotations.NullMarked;
