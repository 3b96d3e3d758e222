/** The pages, and the routes that lead to them. A page's methods run on a worker thread. */
@NullMarked
package io.quarkiverse.sfauth.account.runtime.page;

import org.jspecify.annotations.NullMarked;
