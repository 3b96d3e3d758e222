package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The page of a step that holds sign-ins, and the way on from there. */
@Singleton
public final class HoldRoute {
    /** Marks a request that resumes a sign-in. */
    static final String RESUMED = HoldRoute.class.getName();

    /** Is called on the event loop, for a sign-in that is held and not late. */
    public interface StepPage {
        Future<Reply> answer(RoutingContext context, AppAddress app, HeldSignIn held);
    }

    /** The session is null unless every step has continued, and the user is signed in. */
    public record Resumed(Reply reply, @Nullable Session session) {}

    private final RouteSettings routes;
    private final OwnRoutes own;
    private final HeldSignIns holds;
    private final Admission admission;
    private final ResponsePlans plans;
    private final ErrorReplies errors;
    private final AuthEvents events;

    HoldRoute(
            Settings settings,
            OwnRoutes own,
            HeldSignIns holds,
            Admission admission,
            ResponsePlans plans,
            ErrorReplies errors,
            AuthEvents events) {
        this.routes = settings.routes();
        this.own = own;
        this.holds = holds;
        this.admission = admission;
        this.plans = plans;
        this.errors = errors;
        this.events = events;
    }

    /**
     * A handler for a route before authentication. A request with no held sign-in goes on to the next route, and so does
     * a signed-in user's with a {@code return_to}, which is on the way to a check.
     */
    public void serve(RoutingContext context, String path, StepPage page) {
        HeldSignIn held;
        try {
            held = holds.find(context.request());
        } catch (MalformedRequestException e) {
            Reply.malformedRequest().send(context);
            return;
        }
        if (held == null || (held.reauthenticates() && new Query(context.request()).single("return_to") != null)) {
            context.next();
            return;
        }
        own.answer(context, path, (unused, state, app) -> {
            Refusals.markCallback(context);
            Reply obstacle = obstacle(context, state, app, path, held);
            return obstacle != null ? Future.succeededFuture(obstacle) : page.answer(context, app, held);
        });
    }

    /**
     * Asks the allow-list and the steps again, and ends the sign-in as the callback would have. Call it on the event
     * loop, from a {@link StepPage}. The step must know from the request itself that it may now continue.
     */
    public Future<Resumed> resume(RoutingContext context, AppAddress app) {
        ResponsePlan plan = plans.of(context);
        HeldSignIn held = holds.find(context.request());
        if (held == null || holds.isLate(held) || !belongs(held, plan.currentState())) {
            return Future.succeededFuture(
                    new Resumed(errors.of(context, app, ErrorCode.NO_PENDING_SIGN_IN, null), null));
        }
        context.put(RESUMED, true);
        return admission
                .resume(context, plan, held, plan.currentState().liveSession())
                .compose(outcome -> {
                    ErrorCode error = outcome.error();
                    if (error != null) {
                        Reply refusal = errors.of(context, app, error, outcome.detail(), held.target());
                        return events.reportRefusal(new SfAuthEvent.SignInFailed(
                                        error.code(),
                                        Optional.of(held.user().userId()),
                                        ClientTraits.address(context.request())))
                                .map(new Resumed(refusal, null));
                    }
                    return Future.succeededFuture(onwards(context, app, held, outcome.held()));
                });
    }

    /** Gives the held sign-in up. */
    public void drop(RoutingContext context) {
        plans.of(context).cookies().clearIfPresent(Purpose.HELD);
    }

    private Resumed onwards(RoutingContext context, AppAddress app, HeldSignIn held, Admission.@Nullable Held again) {
        if (again != null) {
            return new Resumed(Reply.redirect(context.request(), app.url(again.page())), null);
        }
        drop(context);
        String url = held.target().isEmpty()
                ? app.url(routes.sectionNamed(held.section()).landingPage())
                : app.origin() + held.target();
        return new Resumed(
                Reply.redirect(context.request(), url),
                plans.currentState(context).liveSession());
    }

    private @Nullable Reply obstacle(
            RoutingContext context, AuthState state, AppAddress app, String path, HeldSignIn held) {
        if (state.status() == AuthState.Status.STORE_DOWN) {
            return errors.of(context, app, ErrorCode.STORE_UNAVAILABLE, held.target());
        }
        if (!belongs(held, state)) {
            // The browser has signed in or out since. It asks again without the cookie.
            drop(context);
            String query = context.request().query();
            return Reply.redirect(307, app.url(path) + (query == null ? "" : "?" + query));
        }
        if (holds.isLate(held)) {
            drop(context);
            return held.reauthenticates()
                    ? errors.leadingTo(context, app, ErrorCode.NO_PENDING_SIGN_IN, errors.signInAgain(), held.target())
                    : errors.of(context, app, ErrorCode.NO_PENDING_SIGN_IN, held.target());
        }
        return null;
    }

    /** As a callback does, a held sign-in never replaces a live session. */
    private static boolean belongs(HeldSignIn held, AuthState state) {
        Session live = state.liveSession();
        return held.reauthenticates()
                ? live != null && live.id().equals(held.sessionId())
                : state.status() == AuthState.Status.NOBODY;
    }
}
