/** JMH benchmarks of the steps that every signed-in request takes. */
@NullMarked
package io.quarkiverse.sfauth.benchmark.micro;

import org.jspecify.annotations.NullMarked;
