/** The numbers and texts inside a sealed value. */
@NullMarked
package io.quarkiverse.sfauth.runtime.cookie.field;

import org.jspecify.annotations.NullMarked;
