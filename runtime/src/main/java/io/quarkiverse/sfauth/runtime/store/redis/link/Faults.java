package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.VertxException;
import io.vertx.redis.client.Response;
import java.util.regex.Pattern;

/** Tells Redis's failures apart. */
final class Faults {
    /** Before Redis 7, an error inside a script has a preamble. */
    private static final Pattern PASSING = Pattern.compile(
            "^(LOADING|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|MOVED|ASK|BUSY|UNBLOCKED|NOREPLICAS|CONNECTION_CLOSED)\\b|\\bREADONLY |-NOREPLICAS |a non local key");

    private static final class OfOneUser extends VertxException {
        OfOneUser(String message) {
            super(message, true);
        }
    }

    private Faults() {}

    /** The server has refused the command itself, and another try would change nothing. */
    static boolean isRefusal(Throwable failure) {
        return failure instanceof Response
                && !PASSING.matcher(String.valueOf(failure.getMessage())).find();
    }

    /** An error that another server might not give, since it is not about our user's rights. */
    static boolean isAboutTheServer(Throwable failure) {
        return failure instanceof Response
                && !String.valueOf(failure.getMessage()).startsWith("NOPERM");
    }

    static boolean isHangUp(Throwable failure) {
        return String.valueOf(failure.getMessage()).startsWith("CONNECTION_CLOSED");
    }

    static boolean isReadOnly(Throwable failure) {
        return String.valueOf(failure.getMessage()).contains("READONLY ");
    }

    /** A fault that may pass. It has no stack trace, since an outage makes many. */
    static RuntimeException passing(String message) {
        return new VertxException(message, true);
    }

    /** A fault that may pass, and that meanwhile concerns nobody else. */
    static RuntimeException ofOneUser(String message, Throwable cause) {
        return new OfOneUser(message + ": " + cause.getMessage());
    }

    /** Also where a slot is moving, and some of the user's keys are missing on each of its servers. */
    static boolean isOfOneUser(Throwable failure) {
        return failure instanceof OfOneUser
                || String.valueOf(failure.getMessage()).startsWith("TRYAGAIN");
    }
}
