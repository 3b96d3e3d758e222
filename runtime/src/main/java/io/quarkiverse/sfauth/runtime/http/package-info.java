/** The route filter, the login, callback and logout routes, challenges and pages. */
@NullMarked
package io.quarkiverse.sfauth.runtime.http;

import org.jspecify.annotations.NullMarked;
