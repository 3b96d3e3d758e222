/** Sealing bytes into a cookie, the keys for that, and the cookie headers. It knows nothing of users. */
@NullMarked
package io.quarkiverse.sfauth.runtime.cookie;

import org.jspecify.annotations.NullMarked;
