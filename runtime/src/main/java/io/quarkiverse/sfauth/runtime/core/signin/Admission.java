package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.provider.Provider;
import io.quarkiverse.sfauth.runtime.core.provider.Verdict;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkus.arc.All;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The only way to a session: the provider's word, then the allow-list, then the sign-in steps, then the store. */
@Singleton
public final class Admission {
    static final Future<Outcome> ADMITTED = Future.succeededFuture(new Outcome(null, null, 0, null));

    /**
     * @param error null if the user is signed in, or held
     * @param userId set only if the provider vouched for it
     * @param waitSeconds set only for too many attempts
     * @param detail what the app tells a user whom it refuses
     * @param held set if a step holds the sign-in
     */
    record Outcome(
            @Nullable ErrorCode error,
            @Nullable String userId,
            long waitSeconds,
            @Nullable String detail,
            @Nullable Held held) {
        Outcome(@Nullable ErrorCode error, @Nullable String userId, long waitSeconds, @Nullable String detail) {
            this(error, userId, waitSeconds, detail, null);
        }

        boolean keySent() {
            return error != ErrorCode.TOO_MANY_ATTEMPTS && (error != ErrorCode.BUSY || userId != null);
        }
    }

    record Held(SessionUser user, Page page) {}

    private final Provider provider;
    private final AccessSettings access;
    private final Sessions sessions;
    private final SignInCompletion completion;
    private final @Nullable FailureLimit limit;
    private final List<SignInStep> steps;
    private final List<SessionListener> listeners;

    Admission(
            Provider provider,
            Settings settings,
            Sessions sessions,
            SignInCompletion completion,
            TimeSource time,
            @All List<SignInStep> steps,
            @All List<SessionListener> listeners) {
        this.listeners = listeners;
        this.steps = steps;
        this.provider = provider;
        this.access = settings.access();
        this.sessions = sessions;
        this.completion = completion;
        Integer maxFailures = settings.login().maxFailures();
        this.limit = maxFailures == null
                ? null
                : new FailureLimit(maxFailures, settings.login().failureWindow(), time);
    }

    static Future<Outcome> refused(ErrorCode error, @Nullable String userId) {
        return Future.succeededFuture(new Outcome(error, userId, 0, null));
    }

    Future<Outcome> admit(RoutingContext context, ResponsePlan plan, SessionUser user, String key, boolean remember) {
        return validate(context, user, key, () -> admitVouched(context, plan, user, remember));
    }

    /** A live session's user signs in again. The session stays, and its timeouts begin anew. */
    Future<Outcome> confirm(RoutingContext context, ResponsePlan plan, SessionUser user, String key, Session live) {
        return validate(context, user, key, () -> confirmVouched(context, plan, user, live));
    }

    /** The provider's word is in the held sign-in's cookie. All the rest is asked again. */
    Future<Outcome> resume(RoutingContext context, ResponsePlan plan, HeldSignIn held, @Nullable Session live) {
        return live != null
                ? confirmVouched(context, plan, held.user(), live)
                : admitVouched(context, plan, held.user(), held.remember());
    }

    private Future<Outcome> confirmVouched(RoutingContext context, ResponsePlan plan, SessionUser user, Session live) {
        if (!user.userId().equals(live.userId())) {
            return refused(ErrorCode.WRONG_USER, user.userId());
        }
        return takeSteps(steps.iterator(), context, user, true, () -> {
            Session next = sessions.reauthenticate(live, plan.cookies());
            plan.markSignedIn(next);
            listeners.forEach(listener -> listener.reauthenticated(plan, next));
            return ADMITTED;
        });
    }

    private Future<Outcome> validate(
            RoutingContext context, SessionUser user, String key, Supplier<Future<Outcome>> ifVouched) {
        String address = ClientTraits.address(context.request());
        long waitSeconds = limit == null ? 0 : limit.begin(address);
        if (waitSeconds > 0) {
            return Future.succeededFuture(new Outcome(ErrorCode.TOO_MANY_ATTEMPTS, null, waitSeconds, null));
        }
        return CallerContext.resume(provider.validate(user.userId(), key, ClientTraits.subscriberOf(address)))
                .andThen(call -> {
                    if (limit != null) {
                        limit.end(
                                address,
                                call.result() != Verdict.VALID
                                        && call.result() != Verdict.BUSY
                                        && call.result() != Verdict.DISPLACED);
                    }
                })
                .compose(verdict -> switch (verdict) {
                    case VALID -> ifVouched.get();
                    case INVALID -> refused(ErrorCode.INVALID_KEY, null);
                    case ERROR -> refused(ErrorCode.PROVIDER_ERROR, null);
                    case TIMEOUT, DISPLACED -> refused(ErrorCode.PROVIDER_TIMEOUT, null);
                    case BUSY -> refused(ErrorCode.BUSY, null);
                });
    }

    private Future<Outcome> admitVouched(
            RoutingContext context, ResponsePlan plan, SessionUser user, boolean remember) {
        String id = user.userId();
        if (!access.allows(id)) {
            return refused(ErrorCode.USER_NOT_ALLOWED, id);
        }
        return takeSteps(steps.iterator(), context, user, false, () -> start(context, plan, user, remember));
    }

    private static Future<Outcome> takeSteps(
            Iterator<SignInStep> steps,
            RoutingContext context,
            SessionUser user,
            boolean again,
            Supplier<Future<Outcome>> ifAllContinue) {
        if (!steps.hasNext()) {
            return ifAllContinue.get();
        }
        return Future.succeededFuture(steps.next())
                .compose(step -> step.decide(context, user, again))
                .compose(
                        result -> result instanceof SignInStep.Continue
                                ? takeSteps(steps, context, user, again, ifAllContinue)
                                : Future.succeededFuture(stoppedBy(result, user)),
                        failure -> refused(ErrorCode.BUSY, user.userId()));
    }

    private static Outcome stoppedBy(SignInStep.Result result, SessionUser user) {
        return result instanceof SignInStep.Refuse refusal
                ? new Outcome(refusal.error(), user.userId(), 0, refusal.detail())
                : new Outcome(null, user.userId(), 0, null, new Held(user, ((SignInStep.Hold) result).page()));
    }

    private Future<Outcome> start(RoutingContext context, ResponsePlan plan, SessionUser user, boolean remember) {
        return sessions.start(
                        user, remember, context.request(), plan.cookies(), session -> confirmSteps(context, session))
                .compose(session -> completion.run(context, plan, session))
                .compose(started -> ADMITTED, failure -> refused(ErrorCode.STORE_UNAVAILABLE, user.userId()));
    }

    private Future<Void> confirmSteps(RoutingContext context, Session session) {
        Future<Void> confirmed = Future.succeededFuture();
        for (SignInStep step : steps) {
            confirmed = confirmed.compose(before -> step.confirm(context, session));
        }
        return confirmed;
    }
}
