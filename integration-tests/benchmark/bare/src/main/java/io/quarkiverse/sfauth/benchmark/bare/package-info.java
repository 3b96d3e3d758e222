/** A sign-in with none of sf-auth, and none of its safeguards: what having users costs by itself. It is not safe to use. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.bare;

import org.jspecify.annotations.NullMarked;
