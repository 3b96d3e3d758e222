/** For an app with SmallRye Health. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.health;

import org.jspecify.annotations.NullMarked;
