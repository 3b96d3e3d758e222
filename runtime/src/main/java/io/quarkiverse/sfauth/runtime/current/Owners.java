package io.quarkiverse.sfauth.runtime.current;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.data.SessionDataCodec;
import io.quarkiverse.sfauth.runtime.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.signin.OriginCheck;
import io.quarkiverse.sfauth.runtime.store.StoreUnavailableException;
import io.quarkus.runtime.LaunchMode;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Says whose data a request may use, given the user whom its identity names. */
@Singleton
public final class Owners {

    private final ResponsePlans plans;
    private final SessionDataCodec codec;
    private final OriginCheck crossSite;

    Owners(ResponsePlans plans, SessionDataCodec codec, OriginCheck crossSite) {
        this.plans = plans;
        this.codec = codec;
        this.crossSite = crossSite;
    }

    /** Empty also for a user who came without the session, as that of {@code @TestSecurity} does. */
    public Optional<Session> session(RoutingContext context, Optional<SfUser> user) {
        Session session = plans.currentState(context).session();
        return user.map(named -> session != null && session.userId().equals(named.userId()) ? session : null);
    }

    Session requireSession(RoutingContext context, Optional<SfUser> user) {
        AuthState state = plans.currentState(context);
        if (state.status() == AuthState.Status.STORE_DOWN) {
            throw new StoreUnavailableException(null);
        }
        if (user.isPresent() && state.session() == null && LaunchMode.current() == LaunchMode.TEST) {
            Logger.getLogger(Owners.class)
                    .warn(
                            "Passes and server data need a session, and this user has none. In a test, use SfAuthTesting.signIn in place of @TestSecurity");
        }
        return session(context, user).orElseThrow(NotSignedIn::exception);
    }

    /** What cookie values are bound to. No session's id holds a colon. */
    Optional<String> ofValues(RoutingContext context, Optional<SfUser> user) {
        if (user.isPresent()) {
            return Optional.of(session(context, user)
                    .map(Session::id)
                    .orElse("user:" + user.get().userId()));
        }
        // A cross-site post comes without our cookies, and a guest's values would replace the real ones.
        return codec.guest()
                .filter(guest -> plans.currentState(context).status() == AuthState.Status.NOBODY
                        && !crossSite.refuses(context)
                        && !cameWithoutCookies(context));
    }

    /** Also where the origin check lets it through, as it does the return from a payment. */
    private boolean cameWithoutCookies(RoutingContext context) {
        return !RequestKinds.isRead(context.request())
                && "cross-site".equals(context.request().getHeader("Sec-Fetch-Site"))
                && plans.currentState(context).cookies().all().isEmpty();
    }
}
