/** Takes the encryption keys from Quarkus's {@code CredentialsProvider}, which comes with its HTTP layer. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.credentials;

import org.jspecify.annotations.NullMarked;
