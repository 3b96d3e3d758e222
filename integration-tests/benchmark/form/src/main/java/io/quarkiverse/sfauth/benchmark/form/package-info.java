/** The endpoint behind Quarkus's form login. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.form;

import org.jspecify.annotations.NullMarked;
