package io.quarkiverse.sfauth.runtime.provider;

/** The outcome of a validate call. Only {@link #VALID} signs anyone in. */
public enum Verdict {
    VALID,
    INVALID,
    /** The provider was unreachable, or its reply broke the protocol. */
    ERROR,
    /** The deadline passed, or the call had to make way for another client's. */
    TIMEOUT,
    /** Too many calls are under way. The key was not sent. */
    BUSY
}
