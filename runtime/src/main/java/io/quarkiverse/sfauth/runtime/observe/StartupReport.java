package io.quarkiverse.sfauth.runtime.observe;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.CookieSettings;
import io.quarkiverse.sfauth.runtime.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Origins;
import io.quarkiverse.sfauth.runtime.config.value.PathPattern;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.store.LocalStore;
import io.quarkiverse.sfauth.runtime.store.SessionRegistry;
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
        boolean builtIn = type.getName().startsWith(SessionRegistry.class.getPackageName() + ".");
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

        boolean tokens = !settings.tokens().paths().isEmpty();
        warnIf(
                production && tokens && store instanceof LocalStore,
                "store.type=memory loses every API token at a restart. To keep them, set it to redis or jdbc");
        warnIf(
                !settings.tokens().paseto().keys().isEmpty()
                        && settings.tokens().paseto().principalPrefix().isEmpty(),
                "paseto.principal-prefix is empty, so a service can have the principal name of a user");
        warnIf(
                !tokens && !settings.tokens().paseto().keys().isEmpty(),
                "tokens.paths is not set, so no PASETO opens anything");
    }

    private static void warnIf(boolean risky, String message) {
        if (risky) {
            LOG.warn("quarkus.sf-auth." + message);
        }
    }
}
