/** May this request go on? The filters, protected paths and the origin check. */
@NullMarked
package io.quarkiverse.sfauth.runtime.guard;

import org.jspecify.annotations.NullMarked;
