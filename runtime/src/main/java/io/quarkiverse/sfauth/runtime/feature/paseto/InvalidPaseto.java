package io.quarkiverse.sfauth.runtime.feature.paseto;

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

    public final Reason reason;

    InvalidPaseto(Reason reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }
}
