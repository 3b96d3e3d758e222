/** Reading one value as people type it, and wording the error for a bad one. */
@NullMarked
package io.quarkiverse.sfauth.runtime.config.value;

import org.jspecify.annotations.NullMarked;
