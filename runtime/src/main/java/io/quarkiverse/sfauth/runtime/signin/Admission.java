package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.config.CheckSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.provider.Provider;
import io.quarkiverse.sfauth.runtime.provider.Verdict;
import io.quarkiverse.sfauth.runtime.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.SessionUser;
import io.quarkiverse.sfauth.runtime.session.Sessions;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The only way to a session: the provider's word, then the allow-list, then the app's observers, then the store. */
@Singleton
public final class Admission {
    static final Future<Outcome> ADMITTED = Future.succeededFuture(new Outcome(null, null, 0, null));

    /**
     * @param error null if the user is signed in
     * @param userId set only if the provider vouched for it
     * @param waitSeconds set only for too many attempts
     * @param detail what the app tells a user whom it refuses
     */
    record Outcome(
            @Nullable ErrorCode error,
            @Nullable String userId,
            long waitSeconds,
            @Nullable String detail) {
        boolean keySent() {
            return error != ErrorCode.TOO_MANY_ATTEMPTS && (error != ErrorCode.BUSY || userId != null);
        }
    }

    private final Provider provider;
    private final AccessSettings access;
    private final AuthEvents events;
    private final Sessions sessions;
    private final SignInCompletion completion;
    private final TimeSource time;
    private final @Nullable FailureLimit limit;

    Admission(
            Provider provider,
            Settings settings,
            AuthEvents events,
            Sessions sessions,
            SignInCompletion completion,
            TimeSource time) {
        this.provider = provider;
        this.access = settings.access();
        this.events = events;
        this.sessions = sessions;
        this.completion = completion;
        this.time = time;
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

    /** The check {@code sign-in} of a live session, which stays as it is. */
    Future<Outcome> confirm(RoutingContext context, ResponsePlan plan, SessionUser user, String key, Session live) {
        return validate(context, user, key, () -> {
            if (!user.userId().equals(live.userId())) {
                return refused(ErrorCode.WRONG_USER, user.userId());
            }
            plan.data().pass(live, CheckSettings.SIGN_IN, time.now());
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
        return events.approve(new SfAuthEvent.SigningIn(user, ClientTraits.address(context.request())))
                .compose(
                        refusal -> refusal.isEmpty()
                                ? start(context, plan, user, remember)
                                : Future.succeededFuture(new Outcome(
                                        ErrorCode.USER_NOT_ALLOWED,
                                        id,
                                        0,
                                        refusal.get().message())),
                        failure -> refused(ErrorCode.BUSY, id));
    }

    private Future<Outcome> start(RoutingContext context, ResponsePlan plan, SessionUser user, boolean remember) {
        return sessions.start(user, remember, context.request(), plan.cookies())
                .compose(session -> completion.run(context, plan, session))
                .compose(started -> ADMITTED, failure -> refused(ErrorCode.STORE_UNAVAILABLE, user.userId()));
    }
}
