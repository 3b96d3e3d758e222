/** Verifies PASETO tokens, as the specification at paseto-standard/paseto-spec has them. */
@NullMarked
package io.quarkiverse.sfauth.runtime.token.paseto;

import org.jspecify.annotations.NullMarked;
