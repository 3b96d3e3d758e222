/** What operators and tools see: the audit log, metrics, the start-up report, OpenAPI and the Dev UI. */
@NullMarked
package io.quarkiverse.sfauth.runtime.observe;

import org.jspecify.annotations.NullMarked;
