/** Closing the WebSockets and event streams of sessions that have ended. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.connections;

import org.jspecify.annotations.NullMarked;
