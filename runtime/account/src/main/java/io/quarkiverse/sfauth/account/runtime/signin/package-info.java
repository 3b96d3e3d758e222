/** Where the extension meets a sign-in: it holds those of enrolled users, and keeps out those who must enrol. */
@NullMarked
package io.quarkiverse.sfauth.account.runtime.signin;

import org.jspecify.annotations.NullMarked;
