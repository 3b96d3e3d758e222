package io.quarkiverse.sfauth.runtime.feature.paseto;

import org.jspecify.annotations.Nullable;

/** A token is refused. It has no stack trace, since anyone can cause one. */
public final class InvalidPaseto extends Exception {
    /** Why, for the log and the metrics. */
    public enum Reason {
        MALFORMED,
        NO_KEY,
        NOT_AUTHENTIC,
        BAD_CLAIMS,
        NO_EXPIRY,
        EXPIRED,
        NOT_YET_VALID,
        ISSUER,
        AUDIENCE
    }

    private static final int MAX_NAME_CHARS = 64;

    public final Reason reason;

    /** The claim at fault, if it is one. Only an authentic token gets that far. */
    public final @Nullable String claim;

    InvalidPaseto(Reason reason) {
        this(reason, null);
    }

    InvalidPaseto(Reason reason, @Nullable String claim) {
        super(reason.name(), null, false, false);
        this.reason = reason;
        this.claim = claim == null ? null : claim.substring(0, Math.min(claim.length(), MAX_NAME_CHARS));
    }
}
