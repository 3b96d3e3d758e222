/** The endpoint with no security. It answers with the name of the harness's first user. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.none;

import org.jspecify.annotations.NullMarked;
