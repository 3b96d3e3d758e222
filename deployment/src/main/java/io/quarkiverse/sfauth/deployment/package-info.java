/** The build steps, with one processor for each concern. */
@NullMarked
package io.quarkiverse.sfauth.deployment;

import org.jspecify.annotations.NullMarked;
