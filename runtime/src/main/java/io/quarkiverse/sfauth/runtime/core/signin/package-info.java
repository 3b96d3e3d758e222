/** Signing in and out: the routes, begun sign-ins, admission, and {@code SfSession}, by which an app does the same. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.signin;

import org.jspecify.annotations.NullMarked;
