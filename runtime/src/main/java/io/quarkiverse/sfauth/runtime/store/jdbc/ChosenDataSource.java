package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkus.arc.InjectableBean;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.literal.NamedLiteral;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.ConfigProvider;

/** Finds the store's datasource, and stops the start if nobody could sign in with it. */
final class ChosenDataSource {
    private ChosenDataSource() {}

    static DataSource among(Instance<DataSource> all, Optional<String> name) {
        String prefix = "quarkus.datasource." + name.map(text -> text + ".").orElse("");
        Instance<DataSource> chosen =
                name.isPresent() ? all.select(NamedLiteral.of(name.get())) : all.select(Default.Literal.INSTANCE);
        if (!chosen.isResolvable()) {
            throw Values.bad(
                    "store.jdbc.datasource",
                    "must name a configured datasource, and there is no " + prefix + "db-kind",
                    "sessions");
        }
        if (chosen.getHandle().getBean() instanceof InjectableBean<?> bean && !bean.isActive()) {
            boolean off = !ConfigProvider.getConfig()
                    .getOptionalValue(prefix + "active", Boolean.class)
                    .orElse(true);
            throw off
                    ? unfit(prefix + "active", "is false. Set it to true")
                    : unfit(prefix + "jdbc.url", "is not set. Set it, such as to jdbc:postgresql://localhost/shop");
        }
        return chosen.get();
    }

    private static ConfigurationException unfit(String property, String problem) {
        return new ConfigurationException(
                "quarkus.sf-auth.store.type=jdbc cannot use its datasource: " + property + " " + problem
                        + ", or name another datasource in quarkus.sf-auth.store.jdbc.datasource",
                Set.of(property));
    }
}
