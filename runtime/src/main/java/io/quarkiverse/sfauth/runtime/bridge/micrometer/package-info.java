/** Meters. They are loaded only beside Micrometer. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.micrometer;

import org.jspecify.annotations.NullMarked;
