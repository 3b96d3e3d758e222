/** Help for an app's tests. */
@NullMarked
package io.quarkiverse.sfauth.test;

import org.jspecify.annotations.NullMarked;
