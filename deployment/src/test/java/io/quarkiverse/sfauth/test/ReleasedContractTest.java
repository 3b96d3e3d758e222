package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.deployment.dev.DevServicesConfig;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.reply.ErrorCode;
import io.quarkiverse.sfauth.support.App;
import io.smallrye.config.ConfigMappings;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Apps depend on these names and values. A release adds lines to the files, and changes one only with an upgrade step in the changelog. */
class ReleasedContractTest {

    private static Map<String, String> released(String file) throws IOException {
        Properties lines = new Properties();
        lines.load(new StringReader(Files.readString(Path.of("src/test/resources", file))));
        assertThat(lines).isNotEmpty();
        return lines.stringPropertyNames().stream().collect(Collectors.toMap(name -> name, lines::getProperty));
    }

    @Test
    void everyReleasedSettingKeepsItsNameAndDefault() throws IOException {
        Map<String, String> today = new HashMap<>();
        for (Class<?> mapping : List.of(SfAuthConfig.class, SfAuthBuildConfig.class, DevServicesConfig.class)) {
            ConfigMappings.getProperties(ConfigMappings.ConfigClass.configClass(mapping))
                    .forEach((name, setting) ->
                            today.put(name, setting.hasDefaultValue() ? setting.getDefaultValue() : ""));
        }
        assertThat(today).containsAllEntriesOf(released("released-settings.properties"));
    }

    @Test
    void noReleasedSettingBecomesFixedAtBuildTime() throws IOException {
        Set<String> runTime = ConfigMappings.getProperties(ConfigMappings.ConfigClass.configClass(SfAuthConfig.class))
                .keySet();
        assertThat(released("released-settings.properties").keySet())
                .filteredOn(name -> !runTime.contains(name))
                .map(name -> name.substring("quarkus.sf-auth.".length()))
                .containsExactlyInAnyOrder(
                        "devservices.enabled",
                        "devservices.port",
                        "devservices.users.*",
                        "store.redis.client-name",
                        "store.jdbc.datasource");
    }

    @Test
    void everyReleasedErrorCodeKeepsItsStatus() throws IOException {
        assertThat(Arrays.stream(ErrorCode.values())
                        .collect(Collectors.toMap(ErrorCode::code, error -> "" + error.status())))
                .containsAllEntriesOf(released("released-errors.properties"));
    }

    /** The mapping cannot hold this default, because the Dev Service runs when the setting is absent. */
    @Test
    void theDefaultProviderStays() {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withDefaultValue("quarkus.sf-auth.session.encryption-keys", App.KEY)
                .withMapping(SfAuthConfig.class)
                .build();
        assertThat(Settings.read(config.getConfigMapping(SfAuthConfig.class), config, BuildFacts.USUAL)
                        .provider()
                        .baseUrl())
                .hasToString("https://snazzyfellas.com");
    }
}
