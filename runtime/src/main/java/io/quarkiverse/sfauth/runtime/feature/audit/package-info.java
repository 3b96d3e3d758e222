/** The audit log, and keeping the provider's keys out of other records. */
@NullMarked
package io.quarkiverse.sfauth.runtime.feature.audit;

import org.jspecify.annotations.NullMarked;
