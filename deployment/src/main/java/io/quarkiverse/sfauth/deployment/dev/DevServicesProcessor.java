package io.quarkiverse.sfauth.deployment.dev;

import io.quarkiverse.sfauth.runtime.config.Values;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.DevServicesResultBuildItem;
import io.quarkus.deployment.builditem.LaunchModeBuildItem;
import io.quarkus.deployment.builditem.LiveReloadBuildItem;
import io.quarkus.deployment.builditem.RunTimeConfigurationDefaultBuildItem;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.eclipse.microprofile.config.ConfigProvider;

/** Makes dev and test mode work with no settings. */
class DevServicesProcessor {
    private static final String BASE_URL = "quarkus.sf-auth.base-url";
    private static final String KEYS = "quarkus.sf-auth.session.encryption-keys";

    private record DevKey(String value) {}

    /** A change to any of these restarts the stand-in. */
    private record StandInSettings(int port, Map<String, String> users, Map<String, String> appConfig) {}

    @BuildStep
    void standInAndKey(
            LaunchModeBuildItem launch,
            LiveReloadBuildItem reload,
            DevServicesConfig config,
            BuildProducer<DevServicesResultBuildItem> services,
            BuildProducer<RunTimeConfigurationDefaultBuildItem> defaults) {
        if (!launch.getLaunchMode().isDevOrTest()) {
            return;
        }
        Map<String, String> key = isSet(KEYS) || isSet(KEYS + "[0]") ? Map.of() : Map.of(KEYS, devKey(reload));
        key.forEach((name, value) -> defaults.produce(new RunTimeConfigurationDefaultBuildItem(name, value)));
        if (runsStandIn(config)) {
            int port = config.port().orElse(0);
            if (port < 0 || port > 65535) {
                throw Values.bad("devservices.port", "must lie between 0 and 65535", "8099");
            }
            Map<String, String> users = users(config);
            services.produce(DevServicesResultBuildItem.owned()
                    .feature("sf-auth")
                    .description("A stand-in for SnazzyFellas")
                    .serviceConfig(new StandInSettings(port, users, key).toString())
                    .startable(() -> new StandInProvider(port, users, System::currentTimeMillis))
                    // Under @QuarkusIntegrationTest the app is a production build, and gets only what a Dev Service
                    // gives it.
                    .config(key)
                    .configProvider(Map.of(BASE_URL, StandInProvider::getConnectionInfo))
                    .build());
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
    private static String devKey(LiveReloadBuildItem reload) {
        DevKey key = reload.getContextObject(DevKey.class);
        if (key == null) {
            key = new DevKey(UUID.randomUUID() + "-" + UUID.randomUUID());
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
