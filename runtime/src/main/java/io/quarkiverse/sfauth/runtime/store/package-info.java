/** Who is still signed in: the one way to any store, with its deadline and near cache. It knows no back end. */
@NullMarked
package io.quarkiverse.sfauth.runtime.store;

import org.jspecify.annotations.NullMarked;
