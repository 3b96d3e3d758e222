package io.quarkiverse.sfauth.runtime.http;

import io.quarkiverse.sfauth.SfCallbackUrlResolver;
import io.quarkiverse.sfauth.runtime.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.config.Section;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Origins;
import io.quarkiverse.sfauth.runtime.identity.NotSignedInException;
import io.quarkiverse.sfauth.runtime.provider.Provider;
import io.quarkiverse.sfauth.runtime.session.PendingSignIn;
import io.quarkiverse.sfauth.runtime.session.PendingSignIns;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.net.URI;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The one answer to a request that needs a user and has none, whichever guard found that out. */
@Singleton
final class Challenges {
    private static final Logger LOG = Logger.getLogger(Challenges.class);

    private final Settings settings;
    private final AppAddresses addresses;
    private final ProtectedPaths paths;
    private final Visits visits;
    private final PendingSignIns pendings;
    private final Provider provider;
    private final ErrorReplies errors;
    private final @Nullable SfCallbackUrlResolver resolver;

    Challenges(
            Settings settings,
            AppAddresses addresses,
            ProtectedPaths paths,
            Visits visits,
            PendingSignIns pendings,
            Provider provider,
            ErrorReplies errors,
            Instance<SfCallbackUrlResolver> resolvers) {
        this.settings = settings;
        this.addresses = addresses;
        this.paths = paths;
        this.visits = visits;
        this.pendings = pendings;
        this.provider = provider;
        this.errors = errors;
        this.resolver = resolvers.isUnsatisfied() ? null : resolvers.get();
    }

    /** Makes any challenge to this request an error, not a redirect. */
    static void forbidRedirect(RoutingContext context) {
        context.put(NotSignedInException.class.getName(), true);
    }

    Reply challenge(RoutingContext context) {
        HttpServerRequest request = context.request();
        Visit visit = visits.of(context);
        ErrorCode obstacle = obstacle(visit);
        if (obstacle != null) {
            return errors.here(context, obstacle);
        }
        // With a live session, the provider would only send the browser straight back here. From the error page it
        // would
        // loop, and from the signed-out page it would sign the user in again.
        if (visit.session() != null
                || isErrorOrSignedOutPage(request)
                || RequestKinds.isScript(request)
                || context.get(NotSignedInException.class.getName()) != null) {
            return errors.here(context, ErrorCode.SIGN_IN_REQUIRED);
        }
        try {
            AppAddress app = addresses.of(request);
            String target = RequestKinds.isRead(request) ? ReturnTargets.ofRequest(request, app) : null;
            return toProvider(context, app, sectionOf(request.path()), target);
        } catch (MalformedRequestException e) {
            return Reply.malformedRequest();
        }
    }

    /** Why signing in would not help this visit, if it would not. */
    static @Nullable ErrorCode obstacle(Visit visit) {
        return switch (visit.standing()) {
            case STORE_DOWN -> ErrorCode.STORE_UNAVAILABLE;
            case NOT_ALLOWED -> ErrorCode.USER_NOT_ALLOWED;
            case NOBODY, SIGNED_IN, AMBIGUOUS -> null;
        };
    }

    Section sectionOf(String serverPath) {
        Section section = paths.guarding(serverPath);
        return section != null ? section : settings.routes().mainSection();
    }

    /** Begins a sign-in. */
    Reply toProvider(RoutingContext context, AppAddress app, Section section, @Nullable String target) {
        String callback = callbackUrl(context, app.url(section.callbackPath()));
        if (callback == null) {
            return errors.of(context, app, ErrorCode.PROVIDER_ERROR, ErrorCode.PROVIDER_ERROR.detail, target);
        }
        String kept = target != null && settings.routes().restorePath() ? target : "";
        PendingSignIn pending = pendings.begin(visits.of(context), section.name(), kept);
        String suffix = settings.login().binding() == Binding.PATH ? "/" + pending.nonce() : "";
        return Reply.redirect(
                RequestKinds.isRead(context.request()) ? 302 : 303, provider.authenticateUrl(callback + suffix));
    }

    private boolean isErrorOrSignedOutPage(HttpServerRequest request) {
        return errors.isFor(settings.routes().errorPage(), request)
                || errors.isFor(settings.routes().postLogoutPage(), request);
    }

    private @Nullable String callbackUrl(RoutingContext context, String proposed) {
        if (resolver == null) {
            return proposed;
        }
        try {
            URI url = resolver.resolve(context, URI.create(proposed));
            if (Origins.isWebScheme(url.getScheme())
                    && url.getRawAuthority() != null
                    && url.getRawQuery() == null
                    && url.getRawFragment() == null) {
                return url.toASCIIString().replaceFirst("/$", "");
            }
            LOG.error("SfCallbackUrlResolver must return a full http or https URL with no query or fragment");
        } catch (RuntimeException e) {
            LOG.error("SfCallbackUrlResolver failed", e);
        }
        return null;
    }
}
