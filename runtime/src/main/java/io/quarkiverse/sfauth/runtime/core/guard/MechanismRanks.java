package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.core.request.RequestKind;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkus.arc.lookup.LookupUnlessProperty;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;

/**
 * Where we rank among Quarkus's mechanisms.
 *
 * <p>There are three instances. One ranks by {@code priority} and takes requests with no {@code Authorization} header. If that
 * rank is lowered, one takes those on the protected paths, where no other mechanism's user would do. One ranks last and takes
 * those whose header no mechanism wanted, such as a proxy's own. So we need not guess what the others handle.
 */
@SuppressWarnings("NullAway.Init") // The fields are injected.
public final class MechanismRanks {
    private MechanismRanks() {}

    private static boolean hasHeader(RoutingContext context) {
        return context.request().headers().contains(HttpHeaders.AUTHORIZATION);
    }

    @Singleton
    public static final class Ranked extends SfMechanism {
        private final boolean alone;

        Ranked(VertxHttpConfig http, Config config) {
            this.alone = isStrict(http);
            if (alone && !config.getValue(INCLUSIVE, String.class).equals(STRICT)) {
                throw new ConfigurationException(
                        "Write exactly quarkus.http.auth.inclusive=true and quarkus.http.auth.inclusive-mode=strict, in lower case and with no spaces, or sf-auth would let nobody in");
            }
        }

        /** In strict mode a missing session fails the request, and the certificate's bare 401 would lead nobody to sign in. */
        @Override
        public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
            Uni<SecurityIdentity> identity = super.authenticate(context, manager);
            return alone
                    ? identity.invoke(found -> {
                        if (found == null) {
                            context.put(HttpAuthenticationMechanism.class.getName(), this);
                        }
                    })
                    : identity;
        }

        @Override
        boolean takes(RoutingContext context) {
            return alone || !hasHeader(context);
        }

        /** A person whose header no mechanism tried gets our challenge, not that of whichever ranks next. */
        @Override
        boolean challenges(RoutingContext context) {
            return takes(context)
                    || (HttpSecurityUtils.getAuthenticationFailureFromEvent(context) == null
                            && RequestKinds.of(context.request()) != RequestKind.SCRIPT);
        }

        @Override
        public int getPriority() {
            return settings.priority();
        }
    }

    @Singleton
    @LookupUnlessProperty(name = SfMechanism.INCLUSIVE, stringValue = SfMechanism.STRICT, lookupIfMissing = true)
    public static final class OnProtectedPaths extends SfMechanism {
        @Inject
        ProtectedPaths paths;

        @Override
        boolean takes(RoutingContext context) {
            return settings.priority() < USUAL_PRIORITY
                    && !hasHeader(context)
                    && paths.guarding(context.request().path()) != null;
        }

        /** When it has nothing to take, it is out of the way. */
        @Override
        public int getPriority() {
            return settings.priority() < USUAL_PRIORITY ? USUAL_PRIORITY : Integer.MIN_VALUE;
        }
    }

    @Singleton
    @LookupUnlessProperty(name = SfMechanism.INCLUSIVE, stringValue = SfMechanism.STRICT, lookupIfMissing = true)
    public static final class Last extends SfMechanism {
        @Override
        boolean takes(RoutingContext context) {
            return hasHeader(context);
        }

        @Override
        public int getPriority() {
            return Integer.MIN_VALUE;
        }
    }
}
