/** Beside OpenTelemetry. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.otel;

import org.jspecify.annotations.NullMarked;
