/** Roles from the app's own data. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.roles;

import org.jspecify.annotations.NullMarked;
