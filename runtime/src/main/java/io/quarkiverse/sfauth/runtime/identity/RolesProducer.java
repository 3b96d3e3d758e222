package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.runtime.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.session.RoleResult;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the source of roles: the app's resolver, if it has one. */
public final class RolesProducer {
    @Produces
    @Singleton
    RoleResult.Source source(Instance<SfRoleResolver> resolvers, Settings settings, Vertx vertx) {
        AccessSettings access = settings.access();
        return resolvers.isUnsatisfied()
                ? RoleResult.Source.NONE
                : new ResolvedRoles(
                        new ResolverThreads(resolvers.get(), access.resolverTimeout(), vertx),
                        access.resolverCacheTtl());
    }

    void close(@Disposes RoleResult.Source source) {
        if (source instanceof ResolvedRoles resolved) {
            resolved.close();
        }
    }
}
