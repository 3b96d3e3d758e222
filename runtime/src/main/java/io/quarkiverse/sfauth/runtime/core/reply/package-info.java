/** What we answer: challenges, pages, error codes, and the cookies and cache headers of every response. */
@NullMarked
package io.quarkiverse.sfauth.runtime.core.reply;

import org.jspecify.annotations.NullMarked;
