/** Keeping Back from showing a user's pages after a sign-out. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.history;

import org.jspecify.annotations.NullMarked;
