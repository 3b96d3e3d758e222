/** Decides whether a request may go on, and joins Quarkus Security. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.guard;

import org.jspecify.annotations.NullMarked;
