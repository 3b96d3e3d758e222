/** An app with everything on: Redis, a role resolver, session data and a check. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.full;

import org.jspecify.annotations.NullMarked;
