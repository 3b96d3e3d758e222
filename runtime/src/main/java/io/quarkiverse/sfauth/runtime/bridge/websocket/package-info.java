/** Meets WebSockets Next, so that the socket of an ended session is closed with a reason. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.websocket;

import org.jspecify.annotations.NullMarked;
