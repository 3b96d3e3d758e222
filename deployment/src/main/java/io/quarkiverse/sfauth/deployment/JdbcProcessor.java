package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.core.config.StoreType;
import io.quarkus.agroal.spi.JdbcDataSourceBuildItem;
import io.quarkus.arc.deployment.UnremovableBeanBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.builditem.RunTimeConfigurationDefaultBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveMethodBuildItem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.StreamSupport;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** Fits the datasource of {@code store.type=jdbc} to the store. */
@BuildSteps(onlyIf = IsEnabled.class)
class JdbcProcessor {
    private static final List<String> TESTED_KINDS = List.of("postgresql", "mariadb", "mysql", "h2");
    private static final String DRIVER = "additional-jdbc-properties.";
    private static final String PG_STATEMENT = "org.postgresql.PGStatement";

    @BuildStep
    UnremovableBeanBuildItem keepDataSources() {
        return StoreProcessor.isBuiltWith(StoreType.JDBC)
                ? UnremovableBeanBuildItem.beanTypes(DataSource.class)
                : new UnremovableBeanBuildItem(bean -> false);
    }

    /**
     * Agroal connects and validates on one thread, with no time limit. One connection that never answers would stop
     * the pool for good. Five seconds is how long a caller waits for the pool by default.
     */
    @BuildStep
    void timeouts(
            SfAuthBuildConfig config,
            List<JdbcDataSourceBuildItem> all,
            BuildProducer<RunTimeConfigurationDefaultBuildItem> defaults) {
        chosen(config, all).ifPresent(source -> {
            String prefix = prefix(source) + "jdbc.";
            timeouts(source.getDbKind(), prefix)
                    .forEach((name, value) ->
                            defaults.produce(new RunTimeConfigurationDefaultBuildItem(prefix + name, value)));
        });
    }

    private static Map<String, String> timeouts(String kind, String prefix) {
        Config config = ConfigProvider.getConfig();
        long seconds = Math.max(
                5,
                config.getOptionalValue(prefix + "acquisition-timeout", Duration.class)
                        .orElse(Duration.ZERO)
                        .toSeconds());
        Map<String, String> timeouts =
                new TreeMap<>(TESTED_KINDS.contains(kind) ? Map.of("validation-query-timeout", "3S") : Map.of());
        if (kind.equals("postgresql")) {
            // Its driver ignores the JDBC login timeout. Its own covers all hosts, so each must take less.
            timeouts.put(DRIVER + "loginTimeout", "" + seconds);
            timeouts.put(DRIVER + "connectTimeout", "" + seconds * 2 / 5);
        } else if (kind.equals("mariadb") || kind.equals("mysql")) {
            timeouts.put("login-timeout", "${" + prefix + "acquisition-timeout:5S}");
            // Outside XA the login timeout is the JVM's, and another datasource may reset it.
            if (!config.getOptionalValue(prefix + "transactions", String.class)
                    .orElse("")
                    .equalsIgnoreCase("xa")) {
                timeouts.put(DRIVER + "connectTimeout", "" + seconds * 1000);
            }
        }
        return timeouts;
    }

    @BuildStep
    void warnIfUntested(
            SfAuthBuildConfig config,
            List<JdbcDataSourceBuildItem> all,
            BuildProducer<StartWarningBuildItem> warnings) {
        chosen(config, all)
                .filter(source -> !TESTED_KINDS.contains(source.getDbKind()))
                .ifPresent(source -> warnings.produce(
                        new StartWarningBuildItem("quarkus.sf-auth.store.type=jdbc is not tested with db-kind "
                                + source.getDbKind() + ". The tested kinds are " + String.join(", ", TESTED_KINDS))));
    }

    @BuildStep
    void reflection(BuildProducer<ReflectiveMethodBuildItem> methods) {
        if (QuarkusClassLoader.isClassPresentAtRuntime(PG_STATEMENT)) {
            methods.produce(new ReflectiveMethodBuildItem(PG_STATEMENT, "setPrepareThreshold", int.class));
        }
    }

    /** The store makes a pool of its own with {@code AgroalDataSource.from}. */
    @BuildStep
    void pool(BuildProducer<ReflectiveClassBuildItem> classes) {
        if (StoreProcessor.isBuiltWith(StoreType.JDBC)) {
            classes.produce(ReflectiveClassBuildItem.builder("io.agroal.pool.DataSource")
                    .build());
        }
    }

    private static Optional<JdbcDataSourceBuildItem> chosen(
            SfAuthBuildConfig config, List<JdbcDataSourceBuildItem> all) {
        Optional<String> name = config.store().jdbc().datasource().map(String::strip);
        return all.stream()
                .filter(source -> StoreProcessor.isBuiltWith(StoreType.JDBC))
                .filter(source -> name.map(source.getName()::equals).orElse(source.isDefault()))
                .findFirst();
    }

    /** Spelt as the app spells it, with or without quotes: of two spellings, Quarkus reads only one. */
    private static String prefix(JdbcDataSourceBuildItem source) {
        if (source.isDefault()) {
            return "quarkus.datasource.";
        }
        String quoted = "quarkus.datasource.\"" + source.getName() + "\".";
        boolean quotes = StreamSupport.stream(
                        ConfigProvider.getConfig().getPropertyNames().spliterator(), false)
                .anyMatch(property -> property.startsWith(quoted));
        return quotes ? quoted : "quarkus.datasource." + source.getName() + ".";
    }
}
