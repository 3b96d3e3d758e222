package io.quarkiverse.sfauth.account.runtime.store;

import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkus.arc.DefaultBean;
import io.quarkus.arc.InjectableBean;
import io.quarkus.runtime.LaunchMode;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Optional;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.ConfigProvider;

/** Chooses the store of an app that has no {@link SfFactorStore} of its own. */
public final class FactorStoreProducer {
    private static final String PROPERTY = "account.datasource";

    @Produces
    @Singleton
    @DefaultBean
    SfFactorStore store(AccountSettings settings, @Any Instance<DataSource> all) {
        Optional<String> name = settings.datasource();
        Instance<DataSource> chosen =
                name.isPresent() ? all.select(NamedLiteral.of(name.get())) : all.select(Default.Literal.INSTANCE);
        if (isActive(chosen)) {
            refuseUnfit(
                    settings,
                    "quarkus.datasource." + name.map(text -> text + ".").orElse(""));
            return new JdbcFactorStore(chosen.get(), settings.createTable());
        }
        if (settings.production()) {
            throw Values.bad(
                    PROPERTY,
                    "must name a datasource, or the app needs a default one: second factors are kept in SQL. Add a"
                            + " driver such as quarkus-jdbc-postgresql and set the datasource's db-kind and jdbc.url, or write an"
                            + " SfFactorStore bean",
                    "accounts");
        }
        return LaunchMode.current().isDev() ? MemoryFactorStore.OF_DEV_MODE : new MemoryFactorStore();
    }

    private static boolean isActive(Instance<DataSource> source) {
        return source.isResolvable()
                && (!(source.getHandle().getBean() instanceof InjectableBean<?> bean) || bean.isActive());
    }

    private static void refuseUnfit(AccountSettings settings, String prefix) {
        if (settings.production() && setting(prefix + "jdbc.url").startsWith("jdbc:h2:mem:")) {
            throw Values.bad(
                    PROPERTY,
                    "leads to a database in memory, so a restart would take everyone's second factor away. Point "
                            + prefix + "jdbc.url at a file, or name another datasource",
                    "accounts");
        }
        if (setting(prefix + "jdbc.transaction-requirement").equals("strict")) {
            throw Values.bad(
                    PROPERTY,
                    "leads to a datasource that needs transactions, whose rollback could undo a counted guess. Set "
                            + prefix + "jdbc.transaction-requirement to off, or name another datasource",
                    "accounts");
        }
    }

    private static String setting(String name) {
        return ConfigProvider.getConfig()
                .getOptionalValue(name, String.class)
                .orElse("")
                .strip()
                .toLowerCase(Locale.ROOT);
    }
}
