package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.identity.SessionRequest;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkus.arc.All;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.vertx.http.runtime.AuthRuntimeConfig;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;

/** Hands the session that the filter found to Quarkus Security. {@link MechanismRanks} has its instances. */
@SuppressWarnings("NullAway.Init") // The fields are injected.
public abstract class SfMechanism implements HttpAuthenticationMechanism {
    /** Above Basic's 2000, and below the 3000 that inclusive mTLS insists on. */
    public static final int USUAL_PRIORITY = 2500;

    /** The build makes this property of {@code quarkus.http.auth.inclusive} and its mode. */
    public static final String INCLUSIVE = "io.quarkiverse.sfauth.inclusive";

    /** Then Quarkus wants an identity from every mechanism, so there must be only one of ours. */
    public static final String STRICT = "true/strict";

    private static final HttpCredentialTransport TRANSPORT =
            new HttpCredentialTransport(HttpCredentialTransport.Type.COOKIE, ErrorReplies.SCHEME, ErrorReplies.SCHEME);

    @Inject
    SessionIdentities identities;

    @Inject
    Challenges challenges;

    @Inject
    Settings settings;

    @Inject
    @All
    List<OthersRequests> others;

    abstract boolean takes(RoutingContext context);

    boolean challenges(RoutingContext context) {
        return takes(context);
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
        // A request with no cookie of ours has no plan, and nobody to authenticate.
        ResponsePlan plan = ResponsePlans.find(context);

        AuthState state = plan == null ? null : plan.currentState();
        Session session = state == null ? null : state.session();
        if (plan == null || state == null || session == null || !takes(context) || isAnothers(context)) {
            return Uni.createFrom().nullItem();
        }
        return identities.augmented(context, identities.unaugmented(session, state.gateResult(), plan.identity()));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom()
                .item(() -> isOursToChallenge(context)
                        ? challenges.challenge(context).toChallenge()
                        : null);
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext context) {
        return Uni.createFrom().item(() -> {
            boolean ours = isOursToChallenge(context);
            if (ours) {
                challenges.challenge(context).send(context);
            }
            return ours;
        });
    }

    @Override
    public Uni<HttpCredentialTransport> getCredentialTransport(RoutingContext context) {
        boolean ours = context == null || takes(context);
        return ours ? Uni.createFrom().item(TRANSPORT) : Uni.createFrom().nullItem();
    }

    @Override
    public Set<Class<? extends AuthenticationRequest>> getCredentialTypes() {
        return Set.of(SessionRequest.class);
    }

    /** The management port shares Quarkus's mechanisms, but has none of our filters or routes. */
    private boolean isOursToChallenge(RoutingContext context) {
        return ResponsePlans.isWatched(context) && challenges(context);
    }

    public static boolean isStrict(VertxHttpConfig http) {
        return http.auth().inclusive() && http.auth().inclusiveMode() == AuthRuntimeConfig.InclusiveMode.STRICT;
    }

    private boolean isAnothers(RoutingContext context) {
        for (OthersRequests other : others) {
            if (other.include(context)) {
                return true;
            }
        }
        return false;
    }
}
