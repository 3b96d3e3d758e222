/** The endpoint for tokens, behind SmallRye JWT. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.jwt;

import org.jspecify.annotations.NullMarked;
