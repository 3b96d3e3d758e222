/** Wires the account extension. Nothing here or below is public API. */
@NullMarked
package io.quarkiverse.sfauth.account.runtime;

import org.jspecify.annotations.NullMarked;
