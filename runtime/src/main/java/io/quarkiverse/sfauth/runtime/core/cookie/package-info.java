/** Sealing, keys and cookie headers. It knows nothing of users. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.cookie;

import org.jspecify.annotations.NullMarked;
