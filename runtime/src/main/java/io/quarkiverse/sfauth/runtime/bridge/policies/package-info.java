/** Quarkus's path policies. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.policies;

import org.jspecify.annotations.NullMarked;
