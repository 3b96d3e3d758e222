/** The way in which Quarkus reads files of settings. */
@NullMarked
package io.quarkiverse.sfauth.runtime.bridge.config;

import org.jspecify.annotations.NullMarked;
