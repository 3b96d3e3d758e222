/** The settings under {@code quarkus.sf-auth.account}, and their checks. */
@NullMarked
package io.quarkiverse.sfauth.account.runtime.config;

import org.jspecify.annotations.NullMarked;
