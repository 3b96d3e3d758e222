package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Everything that we refuse a request for. The codes and statuses are public contract. */
public enum ErrorCode {
    SIGN_IN_REQUIRED(401),
    INVALID_CALLBACK(400),
    NO_PENDING_SIGN_IN(400),
    INVALID_KEY(401),
    CHECK_REQUIRED(401),
    WRONG_USER(403),
    INVALID_REQUEST(400),
    INVALID_TOKEN(401),
    INSUFFICIENT_SCOPE(403),
    USER_NOT_ALLOWED(403),
    FORBIDDEN(403),
    CROSS_SITE_REQUEST(403),
    TOO_MANY_ATTEMPTS(429),
    PROVIDER_ERROR(502),
    PROVIDER_TIMEOUT(504),
    BUSY(503),
    STORE_UNAVAILABLE(503),
    ROLES_UNAVAILABLE(503);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    String title(Texts texts) {
        return texts.get("error." + code() + ".title");
    }

    String detail(Texts texts) {
        return texts.get("error." + code() + ".detail");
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
