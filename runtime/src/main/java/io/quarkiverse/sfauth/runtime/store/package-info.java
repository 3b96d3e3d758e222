/** Who is still signed in: the memory, Redis and JDBC stores, behind one deadline and a near cache. */
@NullMarked
package io.quarkiverse.sfauth.runtime.store;

import org.jspecify.annotations.NullMarked;
