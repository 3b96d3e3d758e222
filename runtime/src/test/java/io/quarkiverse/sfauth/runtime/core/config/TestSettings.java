package io.quarkiverse.sfauth.runtime.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.bridge.config.SettingsFiles;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckUses;
import io.quarkiverse.sfauth.runtime.feature.checks.ChecksConfig;
import io.quarkiverse.sfauth.runtime.feature.data.DataConfig;
import io.quarkiverse.sfauth.runtime.feature.data.DataSettings;
import io.quarkiverse.sfauth.runtime.feature.directory.DirectoryConfig;
import io.quarkiverse.sfauth.runtime.feature.directory.SessionLimit;
import io.quarkiverse.sfauth.runtime.feature.paseto.PasetoConfig;
import io.quarkiverse.sfauth.runtime.feature.paseto.PasetoSettings;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSettings;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokensConfig;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads settings as an app would, without starting one. */
public final class TestSettings {
    static final String KEY = "9f2c71e04ab85d36c0e7194fa3b8d625";

    private TestSettings() {}

    /** Each line is {@code name=value}: a name under our prefix, a full Quarkus name, or an environment variable. */
    public static Settings of(String... lines) {
        return withoutAudience(withAudience(lines));
    }

    public static PasetoSettings paseto(String... lines) {
        return pasetoOf(config(withAudience(lines)));
    }

    /** Also reads the features' settings, as the start does. */
    static Settings withoutAudience(String... lines) {
        SmallRyeConfig config = config(lines);
        SettingsFiles.refuseMisread(config);
        Settings settings = Settings.read(
                config.getConfigMapping(SfAuthConfig.class), config, new BuildFacts(true, "", ""), Optional::empty);
        assertThat(List.of(
                        new CheckSettings(
                                config.getConfigMapping(ChecksConfig.class),
                                settings,
                                new CheckUses(Map.of(), Map.of())),
                        new TokenSettings(config.getConfigMapping(TokensConfig.class), settings),
                        new DataSettings(config.getConfigMapping(DataConfig.class)),
                        SessionLimit.maxOf(config.getConfigMapping(DirectoryConfig.class)),
                        pasetoOf(config)))
                .doesNotContainNull();
        return settings;
    }

    private static String[] withAudience(String... lines) {
        return Stream.concat(Stream.of("paseto.audience=*"), Stream.of(lines)).toArray(String[]::new);
    }

    private static PasetoSettings pasetoOf(SmallRyeConfig config) {
        return PasetoSettings.read(config.getConfigMapping(PasetoConfig.class), config, true);
    }

    private static SmallRyeConfig config(String... lines) {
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
        return new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withSources(new PropertiesConfigSource(properties, "test", 250), new EnvConfigSource(environment, 300))
                .withMapping(SfAuthConfig.class)
                .withMapping(ChecksConfig.class)
                .withMapping(TokensConfig.class)
                .withMapping(PasetoConfig.class)
                .withMapping(DataConfig.class)
                .withMapping(DirectoryConfig.class)
                .build();
    }
}
