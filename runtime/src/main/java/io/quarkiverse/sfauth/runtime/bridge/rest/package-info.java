/** Quarkus REST: our answers to its exceptions, and the mark on its secured endpoints. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.rest;

import org.jspecify.annotations.NullMarked;
