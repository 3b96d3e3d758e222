package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfCallbackUrlResolver;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.Section;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.provider.Provider;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.signin.PendingSignIn.Mode;
import io.quarkus.runtime.LaunchMode;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Begins a sign-in: remembers it in the browser, and sends the browser to the provider. */
@Singleton
public final class ProviderRedirects {
    private static final BoundedLog LOG = new BoundedLog(ProviderRedirects.class);

    private final AtomicBoolean warned = new AtomicBoolean();
    private final Settings settings;
    private final ProtectedPaths sections;
    private final ResponsePlans plans;
    private final PendingSignIns pendings;
    private final Provider provider;
    private final ErrorReplies errors;
    private final AppAddresses addresses;
    private final @Nullable SfCallbackUrlResolver resolver;
    private final @Nullable DevProviderAccess standIn;

    ProviderRedirects(
            Settings settings,
            ProtectedPaths sections,
            ResponsePlans plans,
            PendingSignIns pendings,
            Provider provider,
            ErrorReplies errors,
            AppAddresses addresses,
            Instance<SfCallbackUrlResolver> resolvers,
            Instance<DevProviderAccess> standIns) {
        this.settings = settings;
        this.sections = sections;
        this.plans = plans;
        this.pendings = pendings;
        this.provider = provider;
        this.errors = errors;
        this.resolver = resolvers.isUnsatisfied() ? null : resolvers.get();
        this.addresses = addresses;
        this.standIn = standIns.isUnsatisfied() ? null : standIns.get();
    }

    /**
     * Begins a sign-in.
     *
     * @param serverPath the path whose section the sign-in belongs to
     * @param target the page to return to; null for the landing page
     * @param again whether a signed-in user is to sign in again
     */
    public Reply toProvider(
            RoutingContext context, AppAddress app, String serverPath, @Nullable String target, boolean again) {
        return toProvider(
                context, app, sections.sectionOf(serverPath), target, again ? Mode.REAUTHENTICATE : Mode.USUAL, true);
    }

    /** With {@code mayMove}, a browser that is not at the app's address is sent there first, to get its cookie there. */
    Reply toProvider(
            RoutingContext context,
            AppAddress app,
            Section section,
            @Nullable String target,
            Mode mode,
            boolean mayMove) {
        HttpServerRequest request = context.request();
        String callback = callbackUrl(context, app.url(section.callbackPath()));
        if (callback == null) {
            return errors.of(context, app, ErrorCode.PROVIDER_ERROR, target);
        }
        if (mayMove && callback.startsWith(app.origin() + "/") && addresses.mayBeElsewhere(request)) {
            Page login = new Page(app.origin() + errors.loginPath(app, target), null)
                    .with(LoginRoute.MOVED + "=1" + LoginRoute.queryFor(mode));
            return Reply.redirect(
                    request, app.url(section.name().isEmpty() ? login : login.with("section=" + section.name())));
        }
        warnOnceIfBehindAnUntrustedProxy(context, callback);
        String kept = target != null && settings.routes().restorePath() ? target : "";
        PendingSignIn pending =
                pendings.begin(plans.currentState(context), plans.of(context).cookies(), section.name(), kept, mode);
        String suffix = settings.login().binding() == Binding.PATH ? "/" + pending.nonce() : "";
        String url = provider.authenticateUrl(callback + suffix);
        return Reply.redirect(request, standIn == null ? url : standIn.reachable(url, request, app));
    }

    /** The proxy has put a loopback name in {@code Host}, so nothing that we may trust names the app's address. */
    private void warnOnceIfBehindAnUntrustedProxy(RoutingContext context, String callback) {
        if (!callback.startsWith("http:")
                || settings.routes().publicUrl() != null
                || LaunchMode.current().isDev()) {
            return;
        }
        if (RequestKinds.claimsHttps(context.request()) && warned.compareAndSet(false, true)) {
            LOG.warnf(
                    "A sign-in came through a TLS proxy, but was given the plain http callback %s."
                            + " Behind a proxy, set quarkus.sf-auth.public-url to the app's https address, or let Quarkus trust the proxy with"
                            + " quarkus.http.proxy.proxy-address-forwarding, quarkus.http.proxy.allow-x-forwarded and quarkus.http.proxy.trusted-proxies",
                    callback);
        }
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
                URI ascii = URI.create(url.toASCIIString());
                // Unlike URI, this takes a host with an underscore.
                HostAndPort authority = HostAndPort.parseAuthority(ascii.getRawAuthority(), -1);
                if (authority != null) {
                    return addresses.origin(context.request(), ascii.getScheme(), authority.host(), authority.port())
                            + ascii.getRawPath().replaceFirst("/$", "");
                }
            }
            LOG.errorf(null, "SfCallbackUrlResolver must return a full http or https URL with no query or fragment");
        } catch (RuntimeException e) {
            LOG.errorf(e, "SfCallbackUrlResolver failed");
        }
        return null;
    }
}
