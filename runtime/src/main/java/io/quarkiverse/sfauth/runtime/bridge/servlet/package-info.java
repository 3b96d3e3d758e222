/** Beside Undertow's servlets. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.servlet;

import org.jspecify.annotations.NullMarked;
