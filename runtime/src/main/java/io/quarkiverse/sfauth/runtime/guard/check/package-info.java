/** Holds code and paths to the checks that they need. */
@NullMarked
package io.quarkiverse.sfauth.runtime.guard.check;

import org.jspecify.annotations.NullMarked;
