/** Bearer tokens: our own, and those of other services. */
@NullMarked
package io.quarkiverse.sfauth.runtime.token;

import org.jspecify.annotations.NullMarked;
