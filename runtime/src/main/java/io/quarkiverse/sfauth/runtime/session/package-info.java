/** A session's life (begin, start, restore, renew, end) and its data. */
@NullMarked
package io.quarkiverse.sfauth.runtime.session;

import org.jspecify.annotations.NullMarked;
