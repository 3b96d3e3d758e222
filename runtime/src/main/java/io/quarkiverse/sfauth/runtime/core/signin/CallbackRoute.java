package io.quarkiverse.sfauth.runtime.core.signin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Section;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.signin.PendingSignIn.Mode;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code callback-path}: decides whether a callback deserves a validate call, and where the browser goes next. */
@Singleton
public final class CallbackRoute {
    private static final int MAX_PARAMETER_BYTES = 1024;

    private final RouteSettings routes;
    private final Binding binding;
    private final PendingSignIns pendings;
    private final HeldSignIns holds;
    private final Admission admission;
    private final ErrorReplies errors;
    private final AuthEvents events;

    CallbackRoute(
            Settings settings,
            PendingSignIns pendings,
            HeldSignIns holds,
            Admission admission,
            ErrorReplies errors,
            AuthEvents events) {
        this.routes = settings.routes();
        this.binding = settings.login().binding();
        this.pendings = pendings;
        this.holds = holds;
        this.admission = admission;
        this.errors = errors;
        this.events = events;
    }

    /** @param nonce what follows the callback path, or empty */
    Future<Reply> answer(
            RoutingContext context,
            AuthState state,
            ResponsePlan plan,
            AppAddress app,
            String callbackPath,
            String nonce) {
        HttpServerRequest request = context.request();
        context.response().putHeader("Referrer-Policy", "no-referrer");
        if (!request.method().equals(HttpMethod.GET)) {
            return Future.succeededFuture(Reply.methodNotAllowed("GET"));
        }
        if (RequestKinds.isPrefetch(request)) {
            // Browsers discard a prefetch that fails, and ask again when the user gets here.
            return Future.succeededFuture(errors.of(
                    context,
                    app,
                    ErrorCode.INVALID_CALLBACK,
                    errors.text(context, "error.invalid_callback.prefetch"),
                    null));
        }
        List<PendingSignIn> begun = pendings.open(state);
        PendingSignIn pending = findPending(begun, callbackPath, nonce);
        context.put(ObserverStep.RETURN_TO, pending == null ? "" : pending.target());
        Refusals.markCallback(context);
        Session live = state.liveSession();
        boolean again = live != null && pending != null && pending.mode() == Mode.REAUTHENTICATE;
        Future<Admission.Outcome> outcome = live != null && !again
                ? Admission.ADMITTED
                : signIn(context, state, plan, begun, pending, callbackPath);
        return outcome.compose(result -> {
            ErrorCode error = result.error();
            if (error == null) {
                Page step = result.heldFor();
                return Future.succeededFuture(Reply.redirect(
                        302, step != null ? app.url(step) : onwards(request, state, plan, app, callbackPath, pending)));
            }
            PendingSignIn meant = pending != null ? pending : findPending(pendings.late(state), callbackPath, nonce);
            String target = meant == null ? null : meant.target();
            Reply refusal = again
                    ? errors.leadingTo(context, app, error, errors.signInAgain(), target)
                    : errors.ofSignIn(
                            context,
                            app,
                            error,
                            result.detail(),
                            target,
                            meant != null && meant.mode() == Mode.REMEMBER);
            if (result.waitSeconds() > 0) {
                refusal.header("Retry-After", Long.toString(result.waitSeconds()));
            }
            return events.reportRefusal(new SfAuthEvent.SignInFailed(
                            error.code(), Optional.ofNullable(result.userId()), ClientTraits.address(request)))
                    .map(refusal);
        });
    }

    private Future<Admission.Outcome> signIn(
            RoutingContext context,
            AuthState state,
            ResponsePlan plan,
            List<PendingSignIn> begun,
            @Nullable PendingSignIn pending,
            String callbackPath) {
        Query query = new Query(context.request());
        String userId = acceptable(query.single("user_id"));
        String username = acceptable(query.single("username"));
        String key = acceptable(query.single("key"));
        // The cookie may be a live session's, which a callback never replaces.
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
        Session live = state.liveSession();
        return (live != null
                        ? admission.confirm(context, plan, user, key, live)
                        : admission.admit(context, plan, user, key, pending != null && pending.mode() == Mode.REMEMBER))
                .map(outcome -> {
                    if (outcome.heldFor() != null) {
                        hold(state, plan, user, pending, callbackPath);
                    }
                    if (pending != null
                            && outcome.error() != null
                            && outcome.error() != ErrorCode.WRONG_USER
                            && outcome.keySent()) {
                        pendings.noteSent(state, plan.cookies(), pending, key);
                    }
                    return outcome;
                });
    }

    private void hold(
            AuthState state,
            ResponsePlan plan,
            SessionUser user,
            @Nullable PendingSignIn pending,
            String callbackPath) {
        if (pending == null) {
            holds.hold(plan.cookies(), user, sectionAt(callbackPath).name(), "", false, "");
            return;
        }
        Session live = state.liveSession();
        pendings.finish(state, plan.cookies(), pending);
        holds.hold(
                plan.cookies(),
                user,
                pending.section(),
                pending.target(),
                pending.mode() == Mode.REMEMBER,
                live == null ? "" : live.id());
    }

    private Section sectionAt(String callbackPath) {
        return routes.sections().stream()
                .filter(other -> other.callbackPath().equals(callbackPath))
                .findFirst()
                .orElseThrow();
    }

    private @Nullable PendingSignIn findPending(List<PendingSignIn> begun, String callbackPath, String nonce) {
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

    private String onwards(
            HttpServerRequest request,
            AuthState state,
            ResponsePlan plan,
            AppAddress app,
            String callbackPath,
            @Nullable PendingSignIn pending) {
        if (pending != null) {
            pendings.finish(state, plan.cookies(), pending);
            return pending.target().isEmpty()
                    ? app.url(routes.sectionNamed(pending.section()).landingPage())
                    : app.origin() + pending.target();
        }
        Section section = sectionAt(callbackPath);
        // Only with no binding: a browser that blocks cookies would circle between a guarded
        // landing page and the provider.
        if (!request.headers().contains(HttpHeaders.COOKIE) && RequestKinds.acceptsHtml(request)) {
            return app.url(routes.loginPath()) + "?" + LoginRoute.COOKIE_CHECK + "=1&section=" + section.name();
        }
        return app.url(section.landingPage());
    }

    private static @Nullable String acceptable(@Nullable String value) {
        boolean fine = value != null
                && value.getBytes(UTF_8).length <= MAX_PARAMETER_BYTES
                && value.chars().noneMatch(Character::isISOControl);
        return fine ? value : null;
    }
}
