/** Quarkus's access log. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.accesslog;

import org.jspecify.annotations.NullMarked;
