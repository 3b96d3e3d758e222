/** What is put off at start is done here, in the background, before the first user needs it. */
@NullMarked
package io.quarkiverse.sfauth.runtime.warmup;

import org.jspecify.annotations.NullMarked;
