/** A session's life: start, restore, renew, end. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.session;

import org.jspecify.annotations.NullMarked;
