/** What the tests share. All of it stays on the loopback address. */
@NullMarked
package io.quarkiverse.sfauth.support;

import org.jspecify.annotations.NullMarked;
