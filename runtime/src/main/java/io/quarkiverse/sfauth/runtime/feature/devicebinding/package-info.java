/** Device Bound Session Credentials: a session whose cookies are useless without a key that cannot leave the device. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.devicebinding;

import org.jspecify.annotations.NullMarked;
