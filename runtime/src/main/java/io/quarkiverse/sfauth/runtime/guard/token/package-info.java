/** Lets requests in by their bearer tokens, and holds them to their scopes. */
@NullMarked
package io.quarkiverse.sfauth.runtime.guard.token;

import org.jspecify.annotations.NullMarked;
