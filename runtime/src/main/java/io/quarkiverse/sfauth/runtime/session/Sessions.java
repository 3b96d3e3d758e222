package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.store.SessionRegistry;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;

/** Starts, renews and ends sessions, in the store and in the cookie. Results arrive on the caller's Vert.x context. */
@Singleton
public final class Sessions {
    private final SessionCodec codec;
    private final SessionRegistry registry;
    private final TimeSource time;

    Sessions(SessionCodec codec, SessionRegistry registry, TimeSource time) {
        this.codec = codec;
        this.registry = registry;
        this.time = time;
    }

    /** Fails if the store cannot record the session; then no cookie is set. */
    public Future<Session> start(SessionUser user, HttpServerRequest request, ResponseCookies cookies) {
        Session session =
                codec.create(user, ClientTraits.userAgent(request), ClientTraits.address(request), time.now());
        return CallerContext.resume(registry.add(session.info())).map(added -> {
            setCookie(session, cookies);
            return session;
        });
    }

    /** Sets the cookie again if a renewal is due or its key is an old one, and says whether it did. */
    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and the next renewal tries again.
    public boolean refresh(Session session, long now, ResponseCookies cookies) {
        boolean due = codec.isDueForRenewal(session, now);
        if (!(due || session.oldKey()) || registry.isKnownDead(session.info())) {
            return false;
        }
        Session next = due ? codec.renewed(session, now) : session;
        setCookie(next, cookies);
        if (due) {
            registry.renew(next.info());
        }
        return true;
    }

    /** Ends every session that the request carried. It fails if the store cannot record that. */
    public Future<Void> end(Visit visit) {
        CompletableFuture<?>[] removals = visit.presented().stream()
                .map(Session::info)
                .map(session -> registry.remove(session.userId(), session.id()))
                .toArray(CompletableFuture<?>[]::new);
        return CallerContext.resume(CompletableFuture.allOf(removals));
    }

    private void setCookie(Session session, ResponseCookies cookies) {
        CookieStyle style = cookies.style();
        String name = style.name(Purpose.SESSION);
        String value = codec.seal(session);
        cookies.set(
                name,
                value,
                style.setForSession(name, value, session.info().expiresAt().toEpochMilli() - time.now()));
    }
}
