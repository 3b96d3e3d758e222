package io.quarkiverse.sfauth.runtime.core.provider;

/** The outcome of a validate call. Only {@link #VALID} signs anyone in. */
public enum Verdict {
    VALID,
    INVALID,
    /** The provider was unreachable, or its reply broke the protocol. */
    ERROR,
    TIMEOUT,
    /** The call was sent, and then had to make way for another client's. */
    DISPLACED,
    /** Too many calls are under way. The key was not sent. */
    BUSY
}
