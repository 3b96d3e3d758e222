package io.quarkiverse.sfauth.runtime.feature.roles;

import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionGate;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Gives users the roles that the app's resolver names, if it has one. */
@Singleton
public final class UserRoles implements SessionGate, SessionListener {
    private static final CompletableFuture<GateResult> NONE =
            CompletableFuture.completedFuture(GateResult.NOTHING_TO_ADD);

    private final Duration cacheTtl;
    private final @Nullable ResolvedRoles resolved;

    UserRoles(Instance<SfRoleResolver> resolvers, RoleResolverConfig config, Vertx vertx) {
        this.cacheTtl = Values.between("role-resolver.cache-ttl", config.cacheTtl(), Duration.ZERO, "1M");
        Duration timeout = Values.positive("role-resolver.timeout", config.timeout(), "5S");
        this.resolved = resolvers.isUnsatisfied()
                ? null
                : new ResolvedRoles(new ResolverThreads(resolvers.get(), timeout, vertx), cacheTtl);
    }

    /** The result never fails, and may arrive on any thread. */
    public CompletableFuture<GateResult> of(SessionUser user, long now) {
        return resolved == null ? NONE : resolved.of(user, now);
    }

    public void forget(String userId) {
        if (resolved != null) {
            resolved.forget(userId);
        }
    }

    /** Forgets the user's roles unless this node has seen that mark of a refresh before. 0 stands for none. */
    public void noteMark(String userId, long mark) {
        if (resolved != null && mark != 0) {
            resolved.noteMark(userId, mark);
        }
    }

    /** Whether there is a resolver. */
    public boolean areResolved() {
        return resolved != null;
    }

    public Duration cacheTtl() {
        return cacheTtl;
    }

    @Override
    public CompletableFuture<GateResult> check(RoutingContext context, Session session, long now) {
        noteMark(session.userId(), session.refreshMark());
        if (resolved != null) {
            resolved.noteSignIn(session);
        }
        return of(session.user(), now);
    }

    @Override
    public void started(ResponsePlan plan, Session session) {
        forget(session.userId());
    }

    /** An observer may have changed the roles, and a request may have read them meanwhile. */
    @Override
    public void announced(Session session) {
        forget(session.userId());
    }

    @PreDestroy
    void close() {
        if (resolved != null) {
            resolved.close();
        }
    }
}
