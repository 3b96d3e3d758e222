package io.quarkiverse.sfauth.account.runtime.factor;

import java.util.Locale;

/** The answer to a code or a passkey. The names are the public reasons of {@code SfAccountEvent.Failed}. */
public enum Verdict {
    PASSED,
    WRONG_CODE,
    USED_CODE,
    LOCKED,
    UNREADABLE_SECRET,
    BAD_PASSKEY;

    public String reason() {
        return name().toLowerCase(Locale.ROOT);
    }
}
