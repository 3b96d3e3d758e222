package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.AuthenticationFailureEvent;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.quarkus.security.spi.runtime.SecurityEvent;
import io.quarkus.security.spi.runtime.SecurityEventHelper;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** Tells of each refusal, once for a request: by our event, and by the one that Quarkus's own mechanisms and policies would fire. */
@Singleton
public final class Refusals {
    private static final BoundedLog LOG = new BoundedLog(Refusals.class);
    private static final String CALLBACK = Refusals.class.getName() + ".callback";
    private static final String REPORTED = Refusals.class.getName() + ".reported";
    private static final String THROWN = Refusals.class.getName() + ".thrown";
    private static final String ANSWERED = Refusals.class.getName() + ".answered";
    private static final String FIRED = Refusals.class.getName() + ".fired";

    private final AuthEvents events;
    private final IdentityUsers users;
    private final @Nullable Event<SecurityEvent> securityEvents;

    Refusals(AuthEvents events, IdentityUsers users, Event<SecurityEvent> securityEvents, Config config) {
        this.events = events;
        this.users = users;
        this.securityEvents = areSecurityEventsOn(config) ? securityEvents : null;
    }

    /** The callback has an event of its own. */
    public static void markCallback(RoutingContext context) {
        context.put(CALLBACK, true);
    }

    /** We answer a thrown refusal ourselves, perhaps with a redirect, which is not announced. */
    public static void markAnswered(RoutingContext context) {
        context.put(ANSWERED, true);
    }

    /** For a caller who is kept out, also where the answer is a redirect. */
    public void deny(RoutingContext context, SecurityException why) {
        SecurityIdentity caller = context.user() instanceof QuarkusHttpUser user
                ? user.getSecurityIdentity()
                : QuarkusSecurityIdentity.builder().setAnonymous(true).build();
        fire(
                context,
                new AuthorizationFailureEvent(
                        caller, why, ErrorReplies.SCHEME, Map.of(RoutingContext.class.getName(), context)));
    }

    void report(RoutingContext context, ErrorCode error, AuthState state) {
        // A forged form never gets as far as the sign-in and its event.
        boolean callback = context.get(CALLBACK) != null && error != ErrorCode.CROSS_SITE_REQUEST;
        boolean refuses = error.status() == 401 || error.status() == 403;
        if (!(callback || (refuses && error != ErrorCode.SIGN_IN_REQUIRED))
                || context.data().put(REPORTED, true) != null) {
            return;
        }
        if (callback || error == ErrorCode.INVALID_TOKEN) {
            fire(
                    context,
                    new AuthenticationFailureEvent(
                            new AuthenticationFailedException(error.code()),
                            Map.of(RoutingContext.class.getName(), context)));
        } else if (error != ErrorCode.FORBIDDEN) {
            // Quarkus has fired its own for a role or a permission.
            deny(context, new ForbiddenException(error.code()));
        }
        if (!callback) {
            SfUser user = state.liveSession() != null ? state.liveSession().user() : users.userOf(context);
            announce(context, error.code(), user == null ? null : user.userId());
        }
    }

    /** Fires only our event. A 401 or 403 that {@link ErrorReplies} does not word needs this call. */
    public void announce(RoutingContext context, String code, @Nullable String userId) {
        HttpServerRequest request = context.request();
        events.announce(new SfAuthEvent.AccessRefused(
                code,
                Optional.ofNullable(userId),
                request.method().name(),
                ClientTraits.path(request),
                ClientTraits.address(request)));
    }

    /** For a refusal that is thrown. If the app catches or answers it, it is announced as the response starts. */
    public void thrown(RoutingContext context, ErrorCode error) {
        if (context.response().headWritten() || context.response().closed()) {
            announceUnlessAnswered(context, error);
        } else if (context.data().put(THROWN, true) == null) {
            context.addHeadersEndHandler(unused -> announceUnlessAnswered(context, error));
        }
    }

    public void announceUnlessAnswered(RoutingContext context, ErrorCode error) {
        if (context.get(ANSWERED) == null && context.data().put(REPORTED, true) == null) {
            SfUser user = users.userOf(context);
            announce(context, error.code(), user == null ? null : user.userId());
        }
    }

    private void fire(RoutingContext context, SecurityEvent event) {
        if (securityEvents != null && context.data().put(FIRED, true) == null) {
            try {
                SecurityEventHelper.fire(securityEvents, event);
            } catch (RuntimeException failure) {
                LOG.errorf(failure, "An observer of a SecurityEvent failed");
            }
        }
    }

    public static boolean areSecurityEventsOn(Config config) {
        return config.getOptionalValue("quarkus.security.events.enabled", Boolean.class)
                .orElse(true);
    }
}
