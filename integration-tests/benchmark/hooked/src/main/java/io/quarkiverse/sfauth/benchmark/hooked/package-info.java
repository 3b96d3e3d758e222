/** The bare sign-in, with each hook into Quarkus that sf-auth has, and nothing in them. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.hooked;

import org.jspecify.annotations.NullMarked;
