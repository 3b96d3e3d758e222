package io.quarkiverse.sfauth.deployment.dev;

import io.quarkiverse.sfauth.deployment.IsEnabled;
import io.quarkiverse.sfauth.runtime.bridge.devservice.DevProviderRelay;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.store.memory.StoreProducer;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.IsDevelopment;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.builditem.CuratedApplicationShutdownBuildItem;
import io.quarkus.deployment.builditem.DevServicesResultBuildItem;
import io.quarkus.deployment.builditem.LaunchModeBuildItem;
import io.quarkus.deployment.builditem.LiveReloadBuildItem;
import io.quarkus.deployment.builditem.RunTimeConfigurationDefaultBuildItem;
import io.quarkus.deployment.pkg.builditem.BuildSystemTargetBuildItem;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eclipse.microprofile.config.ConfigProvider;

/** Makes dev and test mode work with no settings. */
@BuildSteps(onlyIf = IsEnabled.class)
class DevServicesProcessor {
    private static final String BASE_URL = "quarkus.sf-auth.base-url";
    private static final String KEYS = "quarkus.sf-auth.session.encryption-keys";

    private record StandInSettings(int port, Map<String, String> users) {}

    /** Static, so that a stand-in outlives a live reload. */
    private static final Map<StandInSettings, StandInProvider> RUNNING = new HashMap<>();

    @BuildStep
    void standInAndKey(
            LaunchModeBuildItem launch,
            LiveReloadBuildItem reload,
            BuildSystemTargetBuildItem target,
            CuratedApplicationShutdownBuildItem shutdown,
            DevServicesConfig config,
            BuildProducer<DevServicesResultBuildItem> services,
            BuildProducer<RunTimeConfigurationDefaultBuildItem> defaults) {
        if (!launch.getLaunchMode().isDevOrTest()) {
            return;
        }
        Map<String, String> key =
                isSet(KEYS) || isSet(KEYS + "[0]") ? Map.of() : Map.of(KEYS, devKey(launch, reload, target));
        key.forEach((name, value) -> defaults.produce(new RunTimeConfigurationDefaultBuildItem(name, value)));
        if (runsStandIn(config)) {
            int port = config.port().orElse(0);
            if (port < 0 || port > 65535) {
                throw Values.bad("devservices.port", "must lie between 0 and 65535", "8099");
            }
            // With the key too: under @QuarkusIntegrationTest the app is a production build, and gets only this.
            Map<String, String> appConfig = new HashMap<>(key);
            appConfig.put(
                    BASE_URL,
                    standIn(new StandInSettings(port, users(config)), shutdown).url());
            if (launch.isTest()) {
                appConfig.put(StoreProducer.UNDER_TEST, "true");
            }
            services.produce(DevServicesResultBuildItem.discovered()
                    .feature("sf-auth")
                    .description("A stand-in for SnazzyFellas")
                    .config(appConfig)
                    .build());
        }
    }

    /** Browsers keep one cookie jar for all ports of a host, so two apps with one name would sign each other out. */
    @BuildStep(onlyIf = IsDevelopment.class)
    RunTimeConfigurationDefaultBuildItem cookieName(BuildSystemTargetBuildItem target) {
        String port = ConfigProvider.getConfig()
                .getOptionalValue("quarkus.http.port", String.class)
                .orElse("8080")
                .strip();
        // A port that is chosen afresh at each start cannot name the app.
        String app = port.matches("[1-9]\\d*")
                ? port
                : Integer.toHexString(
                        target.getOutputDirectory().toAbsolutePath().toString().hashCode());
        return new RunTimeConfigurationDefaultBuildItem("quarkus.sf-auth.cookie.name", "sf_auth_" + app);
    }

    @BuildStep(onlyIf = IsDevelopment.class)
    void relay(DevServicesConfig config, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (runsStandIn(config)) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(DevProviderRelay.class));
        }
    }

    /** Quarkus can own a service's life for us, but only through an extension that looks for Docker at every start. */
    private static synchronized StandInProvider standIn(
            StandInSettings settings, CuratedApplicationShutdownBuildItem shutdown) {
        if (!RUNNING.containsKey(settings)) {
            // Other test profiles may still need theirs, so only one that holds the wanted port is stopped.
            stop(other -> other.port() != 0 && other.port() == settings.port());
            StandInProvider started = new StandInProvider(settings.port(), settings.users(), System::currentTimeMillis);
            RUNNING.put(settings, started);
            shutdown.addCloseTask(() -> stop(settings::equals), true);
        }
        return Objects.requireNonNull(RUNNING.get(settings));
    }

    private static synchronized void stop(Predicate<StandInSettings> which) {
        for (StandInSettings settings : RUNNING.keySet().stream().filter(which).toList()) {
            Objects.requireNonNull(RUNNING.remove(settings)).close();
        }
    }

    static boolean runsStandIn(DevServicesConfig config) {
        return config.enabled()
                && !isSet(BASE_URL)
                && ConfigProvider.getConfig()
                        .getOptionalValue("quarkus.devservices.enabled", Boolean.class)
                        .orElse(true);
    }

    static Map<String, String> users(DevServicesConfig config) {
        return new TreeMap<>(config.users().isEmpty() ? Map.of("1", "Alice", "2", "Bob") : config.users());
    }

    /** Kept across live reloads, so that they sign nobody out. */
    private static String devKey(
            LaunchModeBuildItem launch, LiveReloadBuildItem reload, BuildSystemTargetBuildItem target) {
        DevKey key = reload.getContextObject(DevKey.class);
        if (key == null) {
            key = launch.getLaunchMode().isDev() ? DevKey.keptIn(target.getOutputDirectory()) : DevKey.random();
            reload.setContextObject(DevKey.class, key);
        }
        return key.value();
    }

    private static boolean isSet(String name) {
        // The raw value, because an expression may only resolve at run time.
        String raw = ConfigProvider.getConfig().getConfigValue(name).getRawValue();
        String value = ConfigProvider.getConfig().getConfigValue(name).getValue();
        return value != null ? !value.isBlank() : raw != null;
    }
}
