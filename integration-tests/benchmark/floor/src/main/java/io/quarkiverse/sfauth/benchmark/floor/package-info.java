/** Quarkus Security with a mechanism that does nothing. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.floor;

import org.jspecify.annotations.NullMarked;
