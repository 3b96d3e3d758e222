/** A session's values in cookies and in the store, and flash messages. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.data;

import org.jspecify.annotations.NullMarked;
