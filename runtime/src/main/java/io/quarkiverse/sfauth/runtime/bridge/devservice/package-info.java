/** Meets the Dev Service. It is loaded only in dev mode, beside the stand-in provider. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.devservice;

import org.jspecify.annotations.NullMarked;
