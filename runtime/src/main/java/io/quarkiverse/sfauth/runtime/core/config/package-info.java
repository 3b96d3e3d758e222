/** The core's settings, and the readers of values that features use too. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.config;

import org.jspecify.annotations.NullMarked;
