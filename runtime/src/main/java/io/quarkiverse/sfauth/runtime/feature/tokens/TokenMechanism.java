package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.guard.Challenges;
import io.quarkiverse.sfauth.runtime.core.guard.SfMechanism;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.identity.SessionRequest;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkus.arc.lookup.LookupUnlessProperty;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Set;

/** Hands the token that {@link TokenFilter} accepted to Quarkus Security. It has the name of the sessions' mechanism. */
@Singleton
@LookupUnlessProperty(name = SfMechanism.INCLUSIVE, stringValue = SfMechanism.STRICT, lookupIfMissing = true)
public final class TokenMechanism implements HttpAuthenticationMechanism {
    private static final String ACCEPTED = TokenMechanism.class.getName();
    private static final HttpCredentialTransport TRANSPORT =
            new HttpCredentialTransport(HttpCredentialTransport.Type.AUTHORIZATION, "Bearer", ErrorReplies.SCHEME);

    private final SessionIdentities identities;
    private final Challenges challenges;
    private final int priority;

    TokenMechanism(SessionIdentities identities, Challenges challenges, Settings settings) {
        this.identities = identities;
        this.challenges = challenges;
        this.priority = Math.max(settings.priority(), SfMechanism.USUAL_PRIORITY);
    }

    static void accept(RoutingContext context, SecurityIdentity identity) {
        context.put(ACCEPTED, identity);
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
        SecurityIdentity identity = context.get(ACCEPTED);
        return identity == null ? Uni.createFrom().nullItem() : identities.augmented(context, identity);
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom()
                .item(() -> takes(context) ? challenges.challenge(context).toChallenge() : null);
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext context) {
        return Uni.createFrom().item(() -> {
            if (takes(context)) {
                challenges.challenge(context).send(context);
            }
            return takes(context);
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

    /** No other mechanism should try a token that is ours. */
    @Override
    public int getPriority() {
        return priority;
    }

    private static boolean takes(RoutingContext context) {
        return context.get(ACCEPTED) != null;
    }
}
