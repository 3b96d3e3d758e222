/** The checked, normalised settings that every other package reads. */
@NullMarked
package io.quarkiverse.sfauth.runtime.config;

import org.jspecify.annotations.NullMarked;
