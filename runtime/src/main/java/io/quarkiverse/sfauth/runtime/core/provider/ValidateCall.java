package io.quarkiverse.sfauth.runtime.core.provider;

/** An internal CDI event: a validate call has ended. It is fired in the callback's Vert.x context, which holds the trace. */
public record ValidateCall(Verdict verdict, long nanos) {}
