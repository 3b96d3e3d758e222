/** The provider's wire protocol: the authenticate URL and the validate call. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.provider;

import org.jspecify.annotations.NullMarked;
