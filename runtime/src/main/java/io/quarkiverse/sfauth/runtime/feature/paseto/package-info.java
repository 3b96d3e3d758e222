/** PASETO tokens from other services. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.paseto;

import org.jspecify.annotations.NullMarked;
