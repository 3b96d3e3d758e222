/** The public API of {@code quarkus-sf-auth-account}: users' second factors, their events and their store. */
@NullMarked
package io.quarkiverse.sfauth.account;

import org.jspecify.annotations.NullMarked;
