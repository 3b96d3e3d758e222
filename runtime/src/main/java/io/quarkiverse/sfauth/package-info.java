/** The public API of the SnazzyFellas sign-in extension. Every other package is internal and may change. */
@NullMarked
package io.quarkiverse.sfauth;

import org.jspecify.annotations.NullMarked;
