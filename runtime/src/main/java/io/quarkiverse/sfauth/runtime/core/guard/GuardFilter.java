package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/**
 * Guards the protected paths, and has later reads of the identity noted. It runs after authentication, so that it
 * follows the request's one identity.
 */
@Singleton
public final class GuardFilter implements Handler<RoutingContext> {
    private final ProtectedPaths paths;
    private final IdentityUsers users;
    private final ResponsePlans plans;
    private final Challenges challenges;
    private final AuthorizationController authorization;
    private final Refusals refusals;

    GuardFilter(
            ProtectedPaths paths,
            IdentityUsers users,
            ResponsePlans plans,
            Challenges challenges,
            AuthorizationController authorization,
            Refusals refusals) {
        this.refusals = refusals;
        this.paths = paths;
        this.users = users;
        this.plans = plans;
        this.challenges = challenges;
        this.authorization = authorization;
    }

    @Override
    public void handle(RoutingContext context) {
        ResponsePlan plan = ResponsePlans.find(context);
        if (plan != null) {
            plan.identity().start(context);
        }
        // Policies get the identity here, also when it is nobody's.
        Uni<SecurityIdentity> deferred = plan != null && plan.identity().seesEveryRead(context)
                ? null
                : context.get(QuarkusHttpUser.DEFERRED_IDENTITY_KEY);
        if (deferred != null) {
            context.put(
                    QuarkusHttpUser.DEFERRED_IDENTITY_KEY,
                    new NotedIdentity(deferred, () -> plans.of(context).markUserRead()));
        }
        if (paths.guarding(context.request().path()) == null) {
            context.next();
        } else if (context.user() instanceof QuarkusHttpUser user) {
            decide(context, user.getSecurityIdentity());
        } else {
            QuarkusHttpUser.getSecurityIdentity(context, null)
                    .subscribe()
                    .with(identity -> decide(context, identity), failure -> {
                        // Quarkus has usually answered a failed authentication by now.
                        if (!context.response().ended() && !context.failed()) {
                            context.fail(failure);
                        }
                    });
        }
    }

    private void decide(RoutingContext context, @Nullable SecurityIdentity identity) {
        plans.of(context).markGuarded();
        if ((identity != null && users.userOf(identity) != null) || !authorization.isAuthorizationEnabled()) {
            context.next();
        } else {
            refusals.deny(context, new UnauthorizedException());
            challenges.challenge(context).send(context);
        }
    }
}
