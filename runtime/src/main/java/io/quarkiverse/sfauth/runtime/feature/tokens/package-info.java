/** Bearer tokens as a mechanism of their own, scopes, and the API tokens that an app issues. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.tokens;

import org.jspecify.annotations.NullMarked;
