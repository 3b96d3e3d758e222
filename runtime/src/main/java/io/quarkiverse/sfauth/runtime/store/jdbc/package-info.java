/** The store on a SQL table. It is loaded only for {@code store.type=jdbc}. */
@NullMarked
package io.quarkiverse.sfauth.runtime.store.jdbc;

import org.jspecify.annotations.NullMarked;
