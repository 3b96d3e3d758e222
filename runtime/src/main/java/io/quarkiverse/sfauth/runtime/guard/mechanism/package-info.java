/** Hands what the filters found to Quarkus Security. */
@NullMarked
package io.quarkiverse.sfauth.runtime.guard.mechanism;

import org.jspecify.annotations.NullMarked;
