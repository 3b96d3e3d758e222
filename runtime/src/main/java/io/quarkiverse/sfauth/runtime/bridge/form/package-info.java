/** Beside Quarkus's form login. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.form;

import org.jspecify.annotations.NullMarked;
