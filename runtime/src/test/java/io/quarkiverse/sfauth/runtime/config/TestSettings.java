package io.quarkiverse.sfauth.runtime.config;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads settings as an app would, without starting one. */
public final class TestSettings {
    static final String KEY = "9f2c71e04ab85d36c0e7194fa3b8d625";

    private TestSettings() {}

    /** Each line is {@code name=value}: a name under our prefix, a full Quarkus name, or an environment variable. */
    public static Settings of(String... lines) {
        return withoutAudience(
                Stream.concat(Stream.of("paseto.audience=*"), Stream.of(lines)).toArray(String[]::new));
    }

    static Settings withoutAudience(String... lines) {
        Map<String, String> properties = new HashMap<>(Map.of(Values.PREFIX + "session.encryption-keys", KEY));
        Map<String, String> environment = new HashMap<>();
        for (String line : lines) {
            String[] pair = line.split("=", 2);
            if (pair[0].startsWith("QUARKUS_")) {
                environment.put(pair[0], pair[1]);
            } else {
                properties.put(pair[0].contains("quarkus") ? pair[0] : Values.PREFIX + pair[0], pair[1]);
            }
        }
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withSources(new PropertiesConfigSource(properties, "test", 250), new EnvConfigSource(environment, 300))
                .withMapping(SfAuthConfig.class)
                .build();
        return Settings.read(config.getConfigMapping(SfAuthConfig.class), config, BuildFacts.USUAL);
    }
}
