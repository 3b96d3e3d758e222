/** Meets Bouncy Castle. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.bouncycastle;

import org.jspecify.annotations.NullMarked;
