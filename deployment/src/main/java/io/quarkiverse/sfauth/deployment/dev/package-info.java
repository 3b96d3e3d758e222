/** Dev and test mode only: the stand-in provider, a key, and the Dev UI card. No production build contains this. */
@NullMarked
package io.quarkiverse.sfauth.deployment.dev;

import org.jspecify.annotations.NullMarked;
