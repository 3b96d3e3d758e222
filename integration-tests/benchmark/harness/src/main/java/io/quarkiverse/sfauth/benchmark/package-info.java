/** Starts the apps, loads them on the loopback address and reports what they cost. */
@NullMarked
package io.quarkiverse.sfauth.benchmark;

import org.jspecify.annotations.NullMarked;
