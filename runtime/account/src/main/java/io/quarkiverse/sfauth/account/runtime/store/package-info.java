/** The built-in factor stores, the choice among them, and the threads that call one. */
@NullMarked
package io.quarkiverse.sfauth.account.runtime.store;

import org.jspecify.annotations.NullMarked;
