/** Session data in templates. It is loaded only beside Qute. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.qute;

import org.jspecify.annotations.NullMarked;
