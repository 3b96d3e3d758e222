/** Listing and ending any user's sessions. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.directory;

import org.jspecify.annotations.NullMarked;
