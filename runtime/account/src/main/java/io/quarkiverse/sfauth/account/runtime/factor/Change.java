package io.quarkiverse.sfauth.account.runtime.factor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of a change to a user's factors. */
public sealed interface Change {
    /**
     * The change is stored.
     *
     * @param recoveryCodes to show now, if the change made any
     * @param fresh false if this was the second half of a double click
     * @param othersRemain whether a first factor has failed to end the user's other sessions and tokens
     */
    record Made(List<String> recoveryCodes, boolean fresh, boolean othersRemain) implements Change {}

    /** By an observer of {@code Enrolling}, with its words if it has any. */
    record Refused(@Nullable String message) implements Change {}

    enum Declined implements Change {
        /** The user has a factor, and has not lately passed it. */
        NEEDS_PASS,
        /** The form was sent before, or what it names is gone. */
        STALE,
        WRONG_CODE,
        TOO_MANY_PASSKEYS
    }
}
