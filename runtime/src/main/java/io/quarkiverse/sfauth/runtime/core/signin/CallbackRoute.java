package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code callback-path}: has the callback checked, and decides where the browser goes next. */
@Singleton
public final class CallbackRoute {

    private final RouteSettings routes;

    private final PendingSignIns pendings;
    private final HeldSignIns holds;
    private final CallbackCheck check;
    private final ErrorReplies errors;
    private final AuthEvents events;

    CallbackRoute(
            Settings settings,
            PendingSignIns pendings,
            HeldSignIns holds,
            CallbackCheck check,
            ErrorReplies errors,
            AuthEvents events) {
        this.routes = settings.routes();

        this.pendings = pendings;
        this.holds = holds;
        this.check = check;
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
        PendingSignIn pending = check.findPending(begun, callbackPath, nonce);
        context.put(ObserverStep.RETURN_TO, pending == null ? "" : pending.target());
        Refusals.markCallback(context);
        return check.signIn(context, state, plan, begun, pending).compose(result -> {
            ErrorCode error = result.error();
            Admission.Held held = result.held();
            if (held != null) {
                hold(state, plan, held.user(), pending, callbackPath);
                return Future.succeededFuture(Reply.redirect(302, app.url(held.page())));
            }
            if (error == null) {
                return Future.succeededFuture(
                        Reply.redirect(302, onwards(request, state, plan, app, callbackPath, pending)));
            }
            PendingSignIn meant =
                    pending != null ? pending : check.findPending(pendings.late(state), callbackPath, nonce);
            String target = meant == null ? null : meant.target();
            // With a live session, only signing in again can fail.
            Reply refusal = state.liveSession() != null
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
}
