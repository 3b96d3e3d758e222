/** From a session to a {@code SecurityIdentity}, and from the request's identity to {@code SfUser}. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.identity;

import org.jspecify.annotations.NullMarked;
