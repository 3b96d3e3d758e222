/** A session's values and flash messages. */
@NullMarked
package io.quarkiverse.sfauth.runtime.data;

import org.jspecify.annotations.NullMarked;
