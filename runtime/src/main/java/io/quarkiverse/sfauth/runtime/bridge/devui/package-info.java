/** What the Dev UI card shows. It is loaded only in dev mode. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.devui;

import org.jspecify.annotations.NullMarked;
