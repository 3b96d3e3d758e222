package io.quarkiverse.sfauth.runtime;

import io.quarkiverse.sfauth.runtime.bridge.openapi.Operations;
import io.quarkiverse.sfauth.runtime.bridge.policies.PolicyFilter;
import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.config.BuildFacts;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.core.guard.GuardFilter;
import io.quarkiverse.sfauth.runtime.core.guard.SessionFilter;
import io.quarkiverse.sfauth.runtime.core.provider.Provider;
import io.quarkiverse.sfauth.runtime.core.request.ForwardedPrefix;
import io.quarkiverse.sfauth.runtime.core.request.FrameworkPaths;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.DeviceBindingConfig;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.DeviceGate;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.DeviceRoutes;
import io.quarkiverse.sfauth.runtime.feature.history.SignedOutPage;
import io.quarkiverse.sfauth.runtime.feature.startup.ShadowedEndpoints;
import io.quarkiverse.sfauth.runtime.feature.startup.StartupReport;
import io.quarkus.runtime.RuntimeValue;
import io.quarkus.runtime.annotations.Recorder;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.vertx.core.Handler;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Creates the beans at start-up, so that a bad setting stops the start and not the first request. */
@Recorder
public class SfAuthRecorder {
    public Supplier<FrameworkPaths> frameworkPaths(List<String> neverGuarded) {
        return () -> new FrameworkPaths(
                neverGuarded,
                ConfigProvider.getConfig()
                        .getOptionalValue("quarkus.http.static-resources.index-page", String.class)
                        .orElse("index.html"));
    }

    public Supplier<BuildFacts> buildFacts(boolean enabled, String contextPath, String storeType) {
        return () -> new BuildFacts(enabled, contextPath, storeType);
    }

    public void refuseShadowed(Map<String, String> endpointsByPath) {
        endpointsByPath.forEach(Beans.get(ShadowedEndpoints.class)::check);
    }

    /** All that is left when the extension is switched off: the guard, if there is anything to guard. */
    public @Nullable Handler<RoutingContext> startSwitchedOff() {
        warn("quarkus.sf-auth.enabled=false: nobody can sign in, and the protected paths refuse everyone");
        return Beans.get(ProtectedPaths.class).isEmpty() ? null : guardFilter();
    }

    public void start() {
        Beans.get(Settings.class);
        Beans.get(SessionFilter.class);
        Beans.get(Provider.class);
        Beans.get(StartupReport.class).log();
    }

    /** For what the build has found, since nobody reads the log of a build that works. */
    public void warn(String message) {
        Logger.getLogger("io.quarkiverse.sfauth").warn(message);
    }

    /** Null, which Quarkus leaves out of the router, unless it is told to trust a forwarded prefix. */
    public @Nullable Handler<RoutingContext> prefixFilter() {
        return Beans.get(VertxHttpConfig.class).proxy().enableForwardedPrefix() ? new ForwardedPrefix() : null;
    }

    public void addRoutes(RuntimeValue<Router> router) {
        Beans.get(SignedOutPage.class).addTo(router.getValue());
        if (Beans.get(DeviceBindingConfig.class).session().deviceBinding()) {
            Beans.get(DeviceRoutes.class).addTo(router.getValue());
        }
        Beans.get(OwnRoutes.class).addTo(router.getValue());
    }

    /** Null unless sessions are bound to devices. */
    public @Nullable Handler<RoutingContext> deviceFilter() {
        return Beans.get(DeviceBindingConfig.class).session().deviceBinding()
                ? Beans.get(DeviceGate.class)::reloadIfUnproven
                : null;
    }

    public Handler<RoutingContext> signOutFilter() {
        return Beans.get(SignedOutPage.class)::catchUpOnSignOut;
    }

    public Handler<RoutingContext> sessionFilter() {
        return Beans.get(SessionFilter.class);
    }

    public void describe(Map<String, List<String>> scopes, Set<String> checked) {
        Beans.get(Operations.class).fill(scopes, checked);
    }

    public Handler<RoutingContext> policyFilter() {
        return Beans.get(PolicyFilter.class);
    }

    /** For an app with Jakarta WebSocket, which takes its upgrades before Quarkus's policies and our checks would run. */
    public Handler<RoutingContext> upgradePolicyFilter() {
        return onUpgrades(Beans.get(PolicyFilter.class)::checkAsSent);
    }

    public Handler<RoutingContext> guardFilter() {
        return Beans.get(GuardFilter.class);
    }

    public Handler<RoutingContext> failureHandler(boolean appMapsForbidden) {
        FailureHandler handler = Beans.get(FailureHandler.class);
        return appMapsForbidden ? handler : handler::handleWithForbidden;
    }

    static Handler<RoutingContext> onUpgrades(Handler<RoutingContext> filter) {
        return context -> {
            if (RequestKinds.isWebSocket(context.request())) {
                filter.handle(context);
            } else {
                context.next();
            }
        };
    }
}
