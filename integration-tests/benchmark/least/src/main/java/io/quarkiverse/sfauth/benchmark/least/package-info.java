/** The floor, plus only what no design of the extension could leave out. It bounds what tuning can gain, and is no sign-in. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.least;

import org.jspecify.annotations.NullMarked;
