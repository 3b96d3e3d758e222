/** The user of {@code @TestSecurity}. It is loaded only in test mode, beside quarkus-test-security. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.testsecurity;

import org.jspecify.annotations.NullMarked;
