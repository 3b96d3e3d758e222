/** What the start reports, and its search for endpoints that our routes would hide. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.startup;

import org.jspecify.annotations.NullMarked;
