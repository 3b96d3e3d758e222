/** The endpoint behind sf-auth. The Redis and JDBC apps use it too. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.memory;

import org.jspecify.annotations.NullMarked;
