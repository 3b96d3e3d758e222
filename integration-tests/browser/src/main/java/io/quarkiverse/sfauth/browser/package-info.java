/** An app with the pages that the demo has no use for. */
@NullMarked
package io.quarkiverse.sfauth.browser;

import org.jspecify.annotations.NullMarked;
