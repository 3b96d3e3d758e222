package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.RequestSession;
import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.bridge.policies.PolicyFilter;
import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.core.guard.Challenges;
import io.quarkiverse.sfauth.runtime.core.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.core.guard.GuardFilter;
import io.quarkiverse.sfauth.runtime.core.guard.SessionFilter;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.CookieStyles;
import io.quarkiverse.sfauth.runtime.core.request.CrossSiteCheck;
import io.quarkiverse.sfauth.runtime.core.request.FrameworkPaths;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.core.signin.Admission;
import io.quarkiverse.sfauth.runtime.core.signin.CallbackCheck;
import io.quarkiverse.sfauth.runtime.core.signin.CallbackRoute;
import io.quarkiverse.sfauth.runtime.core.signin.HeldSignIns;
import io.quarkiverse.sfauth.runtime.core.signin.HoldRoute;
import io.quarkiverse.sfauth.runtime.core.signin.LoginRoute;
import io.quarkiverse.sfauth.runtime.core.signin.LogoutRoute;
import io.quarkiverse.sfauth.runtime.core.signin.ObserverStep;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkiverse.sfauth.runtime.core.signin.OwnSession;
import io.quarkiverse.sfauth.runtime.core.signin.PendingSignIns;
import io.quarkiverse.sfauth.runtime.core.signin.ProviderRedirects;
import io.quarkiverse.sfauth.runtime.core.signin.SignInCompletion;
import io.quarkiverse.sfauth.runtime.core.signin.SignOut;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Produce;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.LaunchModeBuildItem;
import io.quarkus.deployment.builditem.ServiceStartBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageProxyDefinitionBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.logging.LoggingSetupBuildItem;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.tls.deployment.spi.TlsRegistryBuildItem;
import io.quarkus.vertx.http.deployment.FilterBuildItem;
import io.quarkus.vertx.http.deployment.NonApplicationRootPathBuildItem;
import io.quarkus.vertx.http.deployment.VertxWebRouterBuildItem;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** The route filters, and the login, callback and logout routes. */
class RoutesProcessor {
    static final int AFTER_AUTHENTICATION = SecurityHandlerPriorities.AUTHENTICATION - 10;
    static final int AFTER_SESSION = OwnRoutes.PRIORITY - 3;
    static final int BEFORE_JAKARTA_WEBSOCKET = SecurityHandlerPriorities.AUTHORIZATION + 2;

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(GuardFilter.class, PolicyFilter.class, FailureHandler.class, ProtectedPaths.class)
                .addBeanClasses(ProviderRedirects.class, PendingSignIns.class, SignOut.class, CrossSiteCheck.class)
                .addBeanClasses(RequestSession.class, OwnSession.class)
                .addBeanClasses(Challenges.class, Refusals.class, ErrorReplies.class, ResponsePlans.class)
                .addBeanClasses(AppAddresses.class, CookieStyles.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    void policiesInNativeImages(
            BuildProducer<NativeImageProxyDefinitionBuildItem> proxies,
            BuildProducer<ReflectiveClassBuildItem> classes) {
        proxies.produce(new NativeImageProxyDefinitionBuildItem(RoutingContext.class.getName()));
        classes.produce(
                ReflectiveClassBuildItem.builder(RoutingContext.class).methods().build());
    }

    @BuildStep(onlyIf = IsEnabled.class)
    AdditionalBeanBuildItem signInBeans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(SessionFilter.class)
                .addBeanClasses(
                        OwnRoutes.class,
                        LoginRoute.class,
                        CallbackRoute.class,
                        CallbackCheck.class,
                        LogoutRoute.class,
                        Admission.class,
                        HeldSignIns.class,
                        HoldRoute.class,
                        ObserverStep.class,
                        SignInCompletion.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    SyntheticBeanBuildItem frameworkPaths(
            SfAuthRecorder recorder,
            NonApplicationRootPathBuildItem framework,
            Capabilities capabilities,
            LaunchModeBuildItem launch) {
        List<String> open = new ArrayList<>();
        if (capabilities.isPresent(Capability.SMALLRYE_HEALTH) && !healthHasItsOwnPort()) {
            String health = framework
                    .resolvePath(setting("quarkus.smallrye-health.root-path", "health"))
                    .replaceFirst("/$", "");
            open.add(health);
            Map.of("liveness", "live", "readiness", "ready", "startup", "started", "wellness", "well", "group", "group")
                    .forEach((probe, usual) -> {
                        String path = setting("quarkus.smallrye-health." + probe + "-path", usual);
                        open.add((path.startsWith("/") ? path : health + "/" + path)
                                + (probe.equals("group") ? "/*" : ""));
                    });
        }
        if (launch.getLaunchMode() == LaunchMode.DEVELOPMENT) {
            Stream.of("dev", "dev-ui/*", "dev-mcp/*", "_static/*")
                    .map(framework::resolvePath)
                    .forEach(open::add);
        }
        return SyntheticBeanBuildItem.configure(FrameworkPaths.class)
                .scope(Singleton.class)
                .setRuntimeInit()
                .supplier(recorder.frameworkPaths(open))
                .done();
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    @Consume(TlsRegistryBuildItem.class)
    @Consume(LoggingSetupBuildItem.class)
    @Produce(CoreStartedBuildItem.class)
    void filters(SfAuthRecorder recorder, SfAuthBuildConfig config, BuildProducer<FilterBuildItem> filters) {
        filters.produce(new FilterBuildItem(recorder.policyFilter(), BEFORE_JAKARTA_WEBSOCKET + 2));
        if (hasJakartaSockets()) {
            filters.produce(new FilterBuildItem(recorder.upgradePolicyFilter(), BEFORE_JAKARTA_WEBSOCKET + 1));
        }
        if (!config.enabled()) {
            filters.produce(new FilterBuildItem(recorder.startSwitchedOff(), AFTER_AUTHENTICATION));
            return;
        }
        recorder.start();
        filters.produce(new FilterBuildItem(recorder.prefixFilter(), Integer.MAX_VALUE));

        filters.produce(new FilterBuildItem(recorder.sessionFilter(), OwnRoutes.PRIORITY - 2));
        filters.produce(new FilterBuildItem(recorder.guardFilter(), AFTER_AUTHENTICATION));
    }

    /** Not as {@code RouteBuildItem}s, since the run-time settings decide how many callbacks there are. */
    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    @Consume(TlsRegistryBuildItem.class)
    @Consume(LoggingSetupBuildItem.class)
    @Produce(ServiceStartBuildItem.class)
    void routes(SfAuthRecorder recorder, VertxWebRouterBuildItem routers) {
        recorder.addRoutes(routers.getHttpRouter());
    }

    static boolean hasJakartaSockets() {
        return QuarkusClassLoader.isClassPresentAtRuntime("io.quarkus.websockets.runtime.WebsocketServerRecorder");
    }

    private static boolean healthHasItsOwnPort() {
        Config config = ConfigProvider.getConfig();
        return config.getOptionalValue("quarkus.management.enabled", Boolean.class)
                        .orElse(false)
                && config.getOptionalValue("quarkus.smallrye-health.management.enabled", Boolean.class)
                        .orElse(true);
    }

    static String setting(String name, String usual) {
        return ConfigProvider.getConfig().getOptionalValue(name, String.class).orElse(usual);
    }
}
