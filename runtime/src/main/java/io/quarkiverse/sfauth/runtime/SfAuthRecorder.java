package io.quarkiverse.sfauth.runtime;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.guard.FrameworkPaths;
import io.quarkiverse.sfauth.runtime.guard.GuardFilter;
import io.quarkiverse.sfauth.runtime.guard.PolicyFilter;
import io.quarkiverse.sfauth.runtime.guard.SessionFilter;
import io.quarkiverse.sfauth.runtime.guard.check.CheckFilter;
import io.quarkiverse.sfauth.runtime.guard.token.Operations;
import io.quarkiverse.sfauth.runtime.guard.token.ScopeFilter;
import io.quarkiverse.sfauth.runtime.guard.token.ScopedEndpoints;
import io.quarkiverse.sfauth.runtime.guard.token.TokenFilter;
import io.quarkiverse.sfauth.runtime.observe.ShadowedEndpoints;
import io.quarkiverse.sfauth.runtime.observe.StartupReport;
import io.quarkiverse.sfauth.runtime.provider.Provider;
import io.quarkiverse.sfauth.runtime.request.ForwardedPrefix;
import io.quarkiverse.sfauth.runtime.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.signin.OwnRoutes;
import io.quarkus.arc.Arc;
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

    public Supplier<BuildFacts> buildFacts(
            boolean enabled,
            String contextPath,
            String storeType,
            Map<String, String> checkUses,
            Map<String, List<String>> socketChecks,
            Map<String, List<String>> socketScopes,
            boolean hasBouncyCastle) {
        return () ->
                new BuildFacts(enabled, contextPath, storeType, checkUses, socketChecks, socketScopes, hasBouncyCastle);
    }

    public void refuseShadowed(Map<String, String> endpointsByPath) {
        endpointsByPath.forEach(bean(ShadowedEndpoints.class)::check);
    }

    /** All that is left when the extension is switched off: the guard, if there is anything to guard. */
    public @Nullable Handler<RoutingContext> startSwitchedOff() {
        warn("quarkus.sf-auth.enabled=false: nobody can sign in, and the protected paths refuse everyone");
        Settings settings = bean(Settings.class);
        return settings.checks().paths().isEmpty()
                        && settings.routes().sections().stream()
                                .allMatch(section -> section.paths().isEmpty())
                ? null
                : guardFilter();
    }

    public void start() {
        bean(Settings.class);
        bean(SessionFilter.class);
        bean(Provider.class);
        bean(StartupReport.class).log();
    }

    /** For what the build has found, since nobody reads the log of a build that works. */
    public void warn(String message) {
        Logger.getLogger("io.quarkiverse.sfauth").warn(message);
    }

    /** Null, which Quarkus leaves out of the router, unless it is told to trust a forwarded prefix. */
    public @Nullable Handler<RoutingContext> prefixFilter() {
        return bean(VertxHttpConfig.class).proxy().enableForwardedPrefix() ? new ForwardedPrefix() : null;
    }

    public void addRoutes(RuntimeValue<Router> router) {
        bean(OwnRoutes.class).addTo(router.getValue());
    }

    public Handler<RoutingContext> signOutFilter() {
        return bean(OwnRoutes.class)::catchUpOnSignOut;
    }

    public Handler<RoutingContext> sessionFilter() {
        return bean(Settings.class).tokens().paths().isEmpty() ? bean(SessionFilter.class) : bean(TokenFilter.class);
    }

    public void describe(Map<String, List<String>> scopes, Set<String> checked) {
        bean(Operations.class).fill(scopes, checked);
    }

    /** Null unless tokens count somewhere. */
    public @Nullable Handler<RoutingContext> scopeFilter(
            List<ScopedEndpoints.Declared> byPath, List<ScopedEndpoints.Declared> byServlet, Set<String> staticFiles) {
        if (bean(Settings.class).tokens().paths().isEmpty()) {
            return null;
        }
        bean(ScopedEndpoints.class).fill(byPath, byServlet, staticFiles);
        return bean(ScopeFilter.class);
    }

    public Handler<RoutingContext> policyFilter() {
        return bean(PolicyFilter.class);
    }

    /** For an app with Jakarta WebSocket, which takes its upgrades before Quarkus's policies and our checks would run. */
    public Handler<RoutingContext> upgradePolicyFilter() {
        return onUpgrades(bean(PolicyFilter.class)::checkAsSent);
    }

    public @Nullable Handler<RoutingContext> upgradeCheckFilter() {
        Handler<RoutingContext> checks = checkFilter();
        return checks == null ? null : onUpgrades(checks);
    }

    public Handler<RoutingContext> guardFilter() {
        return bean(GuardFilter.class);
    }

    /** Null unless a check has paths. */
    public @Nullable Handler<RoutingContext> checkFilter() {
        return bean(Settings.class).checks().paths().isEmpty() ? null : bean(CheckFilter.class);
    }

    public Handler<RoutingContext> failureHandler(boolean appMapsForbidden) {
        FailureHandler handler = bean(FailureHandler.class);
        return appMapsForbidden ? handler : handler::handleWithForbidden;
    }

    private static Handler<RoutingContext> onUpgrades(Handler<RoutingContext> filter) {
        return context -> {
            if (RequestKinds.isWebSocket(context.request())) {
                filter.handle(context);
            } else {
                context.next();
            }
        };
    }

    private static <T> T bean(Class<T> type) {
        return Arc.requireContainer().select(type).get();
    }
}
