package io.quarkiverse.sfauth.runtime.provider;

/** An internal CDI event: a validate call has ended. */
public record ValidateCall(Verdict verdict, long nanos) {}
