/** The app's view of the current request's session. */
@NullMarked
package io.quarkiverse.sfauth.runtime.current;

import org.jspecify.annotations.NullMarked;
