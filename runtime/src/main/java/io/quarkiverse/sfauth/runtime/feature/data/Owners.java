package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.CrossSiteCheck;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.signin.OwnSession;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Says whose data a request may use, given the user whom its identity names. */
@Singleton
public final class Owners {

    private final ResponsePlans plans;
    private final SessionDataCodec codec;
    private final CrossSiteCheck crossSite;
    private final OwnSession own;

    Owners(ResponsePlans plans, SessionDataCodec codec, CrossSiteCheck crossSite, OwnSession own) {
        this.own = own;
        this.plans = plans;
        this.codec = codec;
        this.crossSite = crossSite;
    }

    /** What cookie values are bound to. No session's id holds a colon. */
    public Optional<String> ofValues(RoutingContext context, Optional<SfUser> user) {
        if (user.isPresent()) {
            return Optional.of(own.find(context, user)
                    .map(Session::id)
                    .orElseGet(() -> "user:" + user.get().userId()));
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
