/** What operators read: the audit log and the start-up report. */
@NullMarked
package io.quarkiverse.sfauth.runtime.observe;

import org.jspecify.annotations.NullMarked;
