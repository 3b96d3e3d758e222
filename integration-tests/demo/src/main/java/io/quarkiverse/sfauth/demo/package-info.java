/** A small app to copy from. */
@NullMarked
package io.quarkiverse.sfauth.demo;

import org.jspecify.annotations.NullMarked;
