package io.quarkiverse.sfauth.runtime.session;

import io.vertx.ext.web.RoutingContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What we know of one request: its cookies, and who they say is signed in. */
public final class Visit {
    private static final String KEY = Visit.class.getName();

    public enum Standing {
        NOBODY,
        SIGNED_IN,
        /** A live session of a user outside {@code allowed-user-ids}. */
        NOT_ALLOWED,
        /** Live sessions of two users, which sign nobody in. */
        AMBIGUOUS,
        /** An authentic cookie that the store could not be asked about. */
        STORE_DOWN
    }

    final RoutingContext context;
    final CookieJar jar;
    final long now;

    /** Every authentic session that the request carried. A sign-out ends them all. */
    List<Session> presented = List.of();

    boolean guarded;
    boolean renewable = true;

    @Nullable
    SessionData data;

    private Standing standing = Standing.NOBODY;
    private @Nullable Session session;

    Visit(RoutingContext context, CookieJar jar, long now) {
        this.context = context;
        this.jar = jar;
        this.now = now;
        context.put(KEY, this);
    }

    /** Null for a request that has had no need of one. */
    public static @Nullable Visit of(RoutingContext context) {
        return context.get(KEY);
    }

    public Standing standing() {
        return standing;
    }

    /** The session, if it signs someone in. */
    public @Nullable Session session() {
        return standing == Standing.SIGNED_IN ? session : null;
    }

    /** The live session, whether or not its user is allowed in. */
    public @Nullable Session liveSession() {
        return session;
    }

    /** Keeps the response out of shared caches, whatever its handler says. */
    public void markGuarded() {
        guarded = true;
    }

    public void skipRenewal() {
        renewable = false;
    }

    void settle(Standing standing, @Nullable Session session) {
        this.standing = standing;
        this.session = session;
    }
}
