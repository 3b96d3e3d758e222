package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.runtime.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.RoleResult;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.SessionUser;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Bearer;
import io.quarkus.security.AuthenticationException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives a session or a token its identity, with the roles that the settings and the resolver name today and whatever augmentors add. */
@Singleton
public final class SessionIdentities {
    private static final String PREPARED = SessionIdentities.class.getName();

    private final IdentityProviderManager manager;
    private final AccessSettings access;

    private final String servicePrefix;
    private final boolean hasAugmentors;
    private final boolean preparesAhead;

    SessionIdentities(
            IdentityProviderManager manager,
            Instance<SecurityIdentityAugmentor> augmentors,
            Settings settings,
            VertxHttpBuildTimeConfig http) {
        this.manager = manager;
        this.access = settings.access();
        this.servicePrefix = settings.tokens().paseto().principalPrefix();

        this.hasAugmentors = !augmentors.isUnsatisfied();
        this.preparesAhead = hasAugmentors && !http.auth().proactive();
    }

    public boolean hasAugmentors() {
        return hasAugmentors;
    }

    /** Whether {@link #prepare} has anything to do. */
    public boolean preparesAhead() {
        return preparesAhead;
    }

    public Uni<SecurityIdentity> augmented(RoutingContext context, SecurityIdentity identity) {
        Uni<SecurityIdentity> prepared = preparesAhead ? context.get(PREPARED) : null;
        return prepared != null
                ? prepared
                : manager.authenticate(
                        HttpSecurityUtils.setRoutingContextAttribute(new SessionRequest(identity), context));
    }

    /**
     * With lazy authentication, code on the event loop may ask for {@code SfUser} and cannot wait for an augmentor. So
     * the identity is made first, though whether the request uses it, or hears of its failure, is still up to Quarkus.
     */
    public Future<Void> prepare(RoutingContext context, SecurityIdentity identity) {
        if (!preparesAhead) {
            return Future.succeededFuture();
        }
        return CallerContext.resume(augmented(context, identity).subscribeAsCompletionStage())
                .transform(made -> {
                    // Any other failure may only mean that the augmentor needs the request scope, so
                    // Quarkus gets to try again.
                    if (made.succeeded()) {
                        context.put(PREPARED, Uni.createFrom().item(made.result()));
                    } else if (made.cause() instanceof AuthenticationException
                            || made.cause() instanceof SecurityException) {
                        context.put(PREPARED, Uni.createFrom().failure(made.cause()));
                    }
                    return Future.succeededFuture();
                });
    }

    public SecurityIdentity unaugmented(Session session, RoleResult roleResult, IdentityWatch watch) {

        // The absolute end, because a WebSocket is closed at this time and can never be renewed.
        return ofUser(session.user(), roleResult, session.endsAt() / 1000, watch);
    }

    public SecurityIdentity unaugmented(Bearer token, RoleResult roleResult, IdentityWatch watch) {
        // Rounded up, since Quarkus cannot open a WebSocket whose end has passed.
        long endSeconds = token.endsAt() / 1000 + 1;
        return token.user() != null
                ? ofUser(token.user(), roleResult, endSeconds, watch)
                : QuarkusSecurityIdentity.builder()
                        .setPrincipal(new ServicePrincipal(
                                servicePrefix + token.subject().orElse(""), watch))
                        .addAttribute(SessionIdentity.EXPIRE_TIME, endSeconds)
                        .build();
    }

    private SecurityIdentity ofUser(SessionUser user, RoleResult roleResult, long endSeconds, IdentityWatch watch) {
        Set<String> roles = access.rolesOf(user.userId());
        if (roleResult instanceof RoleResult.Roles resolved && !resolved.names().isEmpty()) {
            roles = roles.isEmpty()
                    ? resolved.names()
                    : Stream.concat(roles.stream(), resolved.names().stream()).collect(Collectors.toUnmodifiableSet());
        }
        return new SessionIdentity(user, roles, endSeconds, watch);
    }
}
