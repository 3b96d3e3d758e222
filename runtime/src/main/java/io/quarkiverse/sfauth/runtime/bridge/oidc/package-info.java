/** Beside Quarkus OIDC. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.oidc;

import org.jspecify.annotations.NullMarked;
