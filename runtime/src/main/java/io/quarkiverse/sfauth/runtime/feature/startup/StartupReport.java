package io.quarkiverse.sfauth.runtime.feature.startup;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.CookieSettings;
import io.quarkiverse.sfauth.runtime.core.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.store.LocalStore;
import io.quarkus.arc.ClientProxy;
import io.quarkus.runtime.LaunchMode;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** One line that says how sign-in is set up, and a warning for each protection that the app has chosen to do without. */
@Singleton
public final class StartupReport {
    private static final Logger LOG = Logger.getLogger("io.quarkiverse.sfauth");

    private final Settings settings;
    private final AppAddresses addresses;
    private final SfSessionStore store;

    StartupReport(Settings settings, AppAddresses addresses, SfSessionStore store) {
        this.settings = settings;
        this.addresses = addresses;
        this.store = store;
    }

    public void log() {
        AppAddress fixed = addresses.fixed();
        AppAddress app = fixed != null ? fixed : addresses.at("");
        String callbacks = settings.routes().sections().stream()
                .map(section -> app.url(section.callbackPath()))
                .distinct()
                .collect(Collectors.joining(" and "));
        LOG.infof(
                "SnazzyFellas sign-in: provider %s, callback %s, store %s",
                settings.provider().baseUrl(), callbacks, storeName());
        warnOfRisks();
    }

    private String storeName() {
        Class<?> type = ClientProxy.unwrap(store).getClass();
        boolean builtIn = type.getName().startsWith("io.quarkiverse.sfauth.runtime.store.");
        return builtIn ? Objects.toString(settings.storeType(), "memory") : type.getName();
    }

    private void warnOfRisks() {

        CookieSettings cookie = settings.cookie();

        boolean production = !LaunchMode.current().isDevOrTest();
        warnIf(
                settings.login().binding() == Binding.NONE,
                "login.binding=none lets a stranger's link sign a visitor in as the stranger");
        warnIf(
                settings.login().binding() == Binding.COOKIE,
                "login.binding=cookie lets a hostile page sign a visitor in as a stranger");
        warnIf(
                production && store instanceof LocalStore && settings.store().survivesRestart(),
                "store.memory.survive-restart=true lets a signed-out cookie work again after a restart, and on other nodes");
        warnIf(!settings.csrf().enabled(), "csrf.enabled=false lets other sites send requests with a user's session");
        warnIf(
                settings.csrf().exemptPaths().contains(new PathPattern("", true)),
                "csrf.exempt-paths=/* lets other sites send requests with a user's session");
        warnIf(Boolean.FALSE.equals(cookie.secure()), "cookie.secure=false lets sessions travel over plain http");
        warnIf(cookie.sameSiteNone(), "cookie.same-site=none sends the session with other sites' requests");
        warnIf(cookie.domain() != null, "cookie.domain shares the session with every host under that domain");

        warnIf(
                production && Origins.isLoopback(settings.provider().baseUrl().getHost()),
                "base-url is a loopback address, so whatever listens there decides who signs in");
    }

    public static void warnIf(boolean risky, String message) {
        if (risky) {
            LOG.warn("quarkus.sf-auth." + message);
        }
    }
}
