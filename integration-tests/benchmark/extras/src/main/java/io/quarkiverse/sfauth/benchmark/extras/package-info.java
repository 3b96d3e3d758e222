/** Endpoints that the memory app lacks, so that it starts with no more than its rivals. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.extras;

import org.jspecify.annotations.NullMarked;
