/** Step-up checks: what a signed-in user must have proved a short while ago. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.checks;

import org.jspecify.annotations.NullMarked;
