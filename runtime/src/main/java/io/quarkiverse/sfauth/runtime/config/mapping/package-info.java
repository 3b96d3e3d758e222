/** The settings as Quarkus maps them. Names and defaults are public contract, and the Javadoc is the reference. */
@NullMarked
package io.quarkiverse.sfauth.runtime.config.mapping;

import org.jspecify.annotations.NullMarked;
