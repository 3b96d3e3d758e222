package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Everything that we refuse a request for. The codes and statuses are public contract. */
public enum ErrorCode {
    SIGN_IN_REQUIRED(401, "Please sign in", "You need to be signed in to see this."),
    INVALID_CALLBACK(
            400, "That sign-in link is not valid", "The link is incomplete or damaged, so nobody was signed in."),
    NO_PENDING_SIGN_IN(
            400,
            "Sign-in did not finish",
            "This browser has no sign-in under way. It may have taken too long or begun in another browser, or cookies may be"
                    + " blocked. Allow cookies for this site, then try again."),
    INVALID_KEY(
            401,
            "Sign-in was not confirmed",
            "SnazzyFellas did not confirm this sign-in. The link may have been used already, or have expired."),
    CHECK_REQUIRED(401, "One more step", "You need to confirm something before you can see this."),
    WRONG_USER(
            403,
            "That was another account",
            "You confirmed with another SnazzyFellas account than the one that is signed in here, so nothing has changed."),
    INVALID_REQUEST(400, "The request is not valid", "The request has more than one Authorization header."),
    INVALID_TOKEN(401, "The token is not valid", "The bearer token is wrong, expired or revoked."),
    INSUFFICIENT_SCOPE(403, "The token is not enough", "This needs a token with another scope."),
    USER_NOT_ALLOWED(403, "This account has no access", "This account is not allowed to use this site."),
    FORBIDDEN(403, "You do not have access", "This account lacks the role or permission that this needs."),
    CROSS_SITE_REQUEST(403, "Request blocked", "This request came from another site, so it was not carried out."),
    TOO_MANY_ATTEMPTS(
            429,
            "Too many attempts",
            "Too many sign-ins from your network have failed. Please wait a little, then try again."),
    PROVIDER_ERROR(
            502,
            "Sign-in is not available",
            "SnazzyFellas could not be asked to confirm your sign-in. Please try again in a moment."),
    PROVIDER_TIMEOUT(
            504, "Sign-in took too long", "SnazzyFellas did not answer in time. Please try again in a moment."),
    BUSY(503, "Too many sign-ins at once", "The site is busy. Please try again in a moment."),
    STORE_UNAVAILABLE(
            503,
            "Sessions are not available",
            "The site cannot check or record sessions right now. Please try again in a moment."),
    ROLES_UNAVAILABLE(
            503,
            "Your account is not available",
            "The site cannot check your account right now. Please try again in a moment.");

    private final int status;
    final String title;
    final String detail;

    ErrorCode(int status, String title, String detail) {
        this.status = status;
        this.title = title;
        this.detail = detail;
    }

    /** Why signing in would not help this request, if it would not. */
    public static @Nullable ErrorCode obstacle(AuthState state) {
        return switch (state.status()) {
            case STORE_DOWN -> ErrorCode.STORE_UNAVAILABLE;
            case GATE_DOWN -> ErrorCode.ROLES_UNAVAILABLE;
            case NOT_ALLOWED -> ErrorCode.USER_NOT_ALLOWED;
            case NOBODY, SIGNED_IN, AMBIGUOUS -> null;
        };
    }

    /** Whether the user can go on by following the link. */
    boolean isAStep() {
        return this == SIGN_IN_REQUIRED || this == CHECK_REQUIRED;
    }

    public int status() {
        return status;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
