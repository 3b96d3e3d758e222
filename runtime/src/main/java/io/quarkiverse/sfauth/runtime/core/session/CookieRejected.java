package io.quarkiverse.sfauth.runtime.core.session;

/** An internal CDI event: a request's session cookie signed nobody in. */
public record CookieRejected(Reason reason) {
    public enum Reason {
        DAMAGED,
        UNKNOWN_KEY,
        EXPIRED,
        VERSION,
        BINDING,
        REVOKED,
        AMBIGUOUS
    }
}
