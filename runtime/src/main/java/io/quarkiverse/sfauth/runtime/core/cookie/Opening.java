package io.quarkiverse.sfauth.runtime.core.cookie;

/** The outcome of opening a sealed value. */
public sealed interface Opening {
    /**
     * An authentic value.
     *
     * @param oldKey whether it was sealed with another key than the first
     */
    record Opened(FieldReader fields, boolean oldKey) implements Opening {}

    enum Refused implements Opening {
        DAMAGED,
        UNKNOWN_KEY
    }
}
