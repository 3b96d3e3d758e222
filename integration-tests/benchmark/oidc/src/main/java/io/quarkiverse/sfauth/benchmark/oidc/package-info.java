/** The endpoint behind quarkus-oidc in web-app mode. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.oidc;

import org.jspecify.annotations.NullMarked;
