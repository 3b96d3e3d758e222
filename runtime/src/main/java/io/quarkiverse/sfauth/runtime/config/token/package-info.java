/** The settings of bearer tokens, and PASETO keys. */
@NullMarked
package io.quarkiverse.sfauth.runtime.config.token;

import org.jspecify.annotations.NullMarked;
