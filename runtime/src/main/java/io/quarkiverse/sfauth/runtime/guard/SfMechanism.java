package io.quarkiverse.sfauth.runtime.guard;

import io.quarkiverse.sfauth.runtime.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.identity.SessionRequest;
import io.quarkiverse.sfauth.runtime.reply.Challenges;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.RequestKind;
import io.quarkiverse.sfauth.runtime.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Set;

/**
 * Hands the session that the filter restored to Quarkus Security.
 *
 * <p>There are two instances. One ranks first and takes requests with no {@code Authorization} header. The other ranks
 * last and takes those whose header no mechanism wanted, such as a proxy's own. So we need not guess what the others
 * handle.
 */
public abstract class SfMechanism implements HttpAuthenticationMechanism {
    private static final HttpCredentialTransport TRANSPORT =
            new HttpCredentialTransport(HttpCredentialTransport.Type.COOKIE, Challenges.SCHEME, Challenges.SCHEME);

    private final boolean forAuthorizationHeader;
    private final SessionIdentities identities;
    private final ResponsePlans plans;
    private final Challenges challenges;

    private SfMechanism(
            boolean forAuthorizationHeader, SessionIdentities identities, ResponsePlans plans, Challenges challenges) {
        this.forAuthorizationHeader = forAuthorizationHeader;
        this.identities = identities;
        this.plans = plans;
        this.challenges = challenges;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
        // A request with no cookie of ours has no plan, and is spared the making of a visit.
        ResponsePlan plan = ResponsePlans.find(context);
        Session session = plan == null ? null : plans.visitToAnswer(context).session();
        if (plan == null || session == null || !takes(context)) {
            return Uni.createFrom().nullItem();
        }
        return identities.of(context, session, plan.identity());
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom()
                .item(() -> challenges(context) ? challenges.challenge(context).toChallenge() : null);
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext context) {
        return Uni.createFrom().item(() -> {
            boolean ours = challenges(context);
            if (ours) {
                challenges.challenge(context).send(context);
            }
            return ours;
        });
    }

    @Override
    public Uni<HttpCredentialTransport> getCredentialTransport(RoutingContext context) {
        return Uni.createFrom().item(context == null || takes(context) ? TRANSPORT : null);
    }

    @Override
    public Set<Class<? extends AuthenticationRequest>> getCredentialTypes() {
        return Set.of(SessionRequest.class);
    }

    /** A person whose header no mechanism tried gets our challenge, not that of whichever ranks next. */
    private boolean challenges(RoutingContext context) {
        return takes(context)
                || (!forAuthorizationHeader
                        && HttpSecurityUtils.getAuthenticationFailureFromEvent(context) == null
                        && RequestKinds.of(context.request()) != RequestKind.SCRIPT);
    }

    private boolean takes(RoutingContext context) {
        return context.request().headers().contains(HttpHeaders.AUTHORIZATION) == forAuthorizationHeader;
    }

    @Singleton
    public static final class First extends SfMechanism {
        First(SessionIdentities identities, ResponsePlans plans, Challenges challenges) {
            super(false, identities, plans, challenges);
        }

        /** Above Basic's 2000, and below the 3000 that inclusive mTLS insists on. */
        @Override
        public int getPriority() {
            return 2500;
        }
    }

    @Singleton
    public static final class Last extends SfMechanism {
        Last(SessionIdentities identities, ResponsePlans plans, Challenges challenges) {
            super(true, identities, plans, challenges);
        }

        @Override
        public int getPriority() {
            return Integer.MIN_VALUE;
        }
    }
}
