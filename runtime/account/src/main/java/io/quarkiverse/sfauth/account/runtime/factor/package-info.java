/** What a user has enrolled, and how each kind of factor is checked and changed. Most methods here block. */
@NullMarked
package io.quarkiverse.sfauth.account.runtime.factor;

import org.jspecify.annotations.NullMarked;
