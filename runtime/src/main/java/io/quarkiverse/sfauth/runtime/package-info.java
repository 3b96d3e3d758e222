/** The recorder, which only wires the other packages together. Nothing here or below is public API. */
@NullMarked
package io.quarkiverse.sfauth.runtime;

import org.jspecify.annotations.NullMarked;
