/** The build steps of {@code quarkus-sf-auth-account}. */
@NullMarked
package io.quarkiverse.sfauth.account.deployment;

import org.jspecify.annotations.NullMarked;
