/** The app that the packaged tests run. */
@NullMarked
package io.quarkiverse.sfauth.packaged;

import org.jspecify.annotations.NullMarked;
