/** A session's life: start, restore, renew, end. */
@NullMarked
package io.quarkiverse.sfauth.runtime.session;

import org.jspecify.annotations.NullMarked;
