package io.quarkiverse.sfauth.runtime.core.signin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.signin.PendingSignIn.Mode;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether a callback deserves a validate call. */
@Singleton
public final class CallbackCheck {
    private static final int MAX_PARAMETER_BYTES = 1024;

    private final RouteSettings routes;
    private final Binding binding;
    private final PendingSignIns pendings;
    private final Admission admission;

    CallbackCheck(Settings settings, PendingSignIns pendings, Admission admission) {
        this.routes = settings.routes();
        this.binding = settings.login().binding();
        this.pendings = pendings;
        this.admission = admission;
    }

    @Nullable
    PendingSignIn findPending(List<PendingSignIn> begun, String callbackPath, String nonce) {
        if (binding == Binding.PATH) {
            return begun.stream()
                    .filter(pending -> MessageDigest.isEqual(pending.nonce().getBytes(UTF_8), nonce.getBytes(UTF_8)))
                    .findFirst()
                    .orElse(null);
        }
        // A resolver may have sent the sign-in to another section's callback, so any will do if none fits.
        return begun.stream()
                .filter(pending ->
                        routes.sectionNamed(pending.section()).callbackPath().equals(callbackPath))
                .findFirst()
                .orElse(begun.isEmpty() ? null : begun.get(0));
    }

    Future<Admission.Outcome> signIn(
            RoutingContext context,
            AuthState state,
            ResponsePlan plan,
            List<PendingSignIn> begun,
            @Nullable PendingSignIn pending) {
        // A callback never replaces a live session.
        Session live = state.liveSession();
        if (live != null && (pending == null || pending.mode() != Mode.REAUTHENTICATE)) {
            return Admission.ADMITTED;
        }
        Query query = new Query(context.request());
        String userId = acceptable(query.single("user_id"));
        String username = acceptable(query.single("username"));
        String key = acceptable(query.single("key"));
        // The cookie may be a live session's.
        if (state.status() == AuthState.Status.STORE_DOWN) {
            return Admission.refused(ErrorCode.STORE_UNAVAILABLE, null);
        }
        // A new cookie would replace only one of the two, and the browser would circle. The page offers a sign-out.
        if (state.status() == AuthState.Status.AMBIGUOUS) {
            return Admission.refused(ErrorCode.SIGN_IN_REQUIRED, null);
        }
        if (userId == null || username == null || key == null) {
            return Admission.refused(ErrorCode.INVALID_CALLBACK, null);
        }
        if (pending == null && binding != Binding.NONE) {
            return Admission.refused(ErrorCode.NO_PENDING_SIGN_IN, null);
        }
        if (begun.stream().anyMatch(other -> other.hasSent(key))) {
            return Admission.refused(ErrorCode.INVALID_KEY, null);
        }
        SessionUser user = new SessionUser(userId, username);
        return (live != null
                        ? admission.confirm(context, plan, user, key, live)
                        : admission.admit(context, plan, user, key, pending != null && pending.mode() == Mode.REMEMBER))
                .map(outcome -> {
                    if (pending != null
                            && outcome.error() != null
                            && outcome.error() != ErrorCode.WRONG_USER
                            && outcome.keySent()) {
                        pendings.noteSent(state, plan.cookies(), pending, key);
                    }
                    return outcome;
                });
    }

    private static @Nullable String acceptable(@Nullable String value) {
        boolean fine = value != null
                && value.getBytes(UTF_8).length <= MAX_PARAMETER_BYTES
                && value.chars().noneMatch(Character::isISOControl);
        return fine ? value : null;
    }
}
