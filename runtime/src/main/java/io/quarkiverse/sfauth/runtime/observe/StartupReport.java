package io.quarkiverse.sfauth.runtime.observe;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.CookieSettings;
import io.quarkiverse.sfauth.runtime.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.config.value.Origins;
import io.quarkiverse.sfauth.runtime.config.value.PathPattern;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.store.LocalStore;
import io.quarkiverse.sfauth.runtime.store.SessionRegistry;
import io.quarkus.arc.ClientProxy;
import io.quarkus.runtime.LaunchMode;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** One line that says how sign-in is set up, and a warning for each risky setting. */
@Singleton
public final class StartupReport {
    private static final Logger LOG = Logger.getLogger("io.quarkiverse.sfauth");
    private static final int MIN_DISTINCT_KEY_CHARS = 8;

    private final Settings settings;
    private final AppAddresses addresses;
    private final SfSessionStore store;
    private final SfAuthBuildConfig build;

    StartupReport(Settings settings, AppAddresses addresses, SfSessionStore store, SfAuthBuildConfig build) {
        this.settings = settings;
        this.addresses = addresses;
        this.store = store;
        this.build = build;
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
        return builtIn ? build.store().type().name().toLowerCase(Locale.ROOT) : type.getName();
    }

    private void warnOfRisks() {
        RouteSettings routes = settings.routes();
        CookieSettings cookie = settings.cookie();
        URI publicUrl = routes.publicUrl();
        boolean production = !LaunchMode.current().isDevOrTest();
        warnIf(
                settings.login().binding() == Binding.NONE,
                "login.binding=none lets a stranger's link sign a visitor in as the stranger");
        warnIf(!settings.csrf().enabled(), "csrf.enabled=false lets other sites send requests with a user's session");
        warnIf(
                settings.csrf().exemptPaths().contains(new PathPattern("", true)),
                "csrf.exempt-paths=/* lets other sites send requests with a user's session");
        warnIf(Boolean.FALSE.equals(cookie.secure()), "cookie.secure=false lets sessions travel over plain http");
        warnIf(cookie.sameSiteNone(), "cookie.same-site=none sends the session with other sites' requests");
        warnIf(cookie.domain() != null, "cookie.domain shares the session with every host under that domain");
        warnIf(
                publicUrl != null && publicUrl.getScheme().equals("http") && !Origins.isLoopback(publicUrl.getHost()),
                "public-url is plain http, where browsers drop Secure cookies and anyone on the network can read the others");
        warnIf(
                production && Origins.isLoopback(settings.provider().baseUrl().getHost()),
                "base-url is a loopback address, so whatever listens there decides who signs in");
        warnIf(
                settings.keys().secrets().stream().anyMatch(StartupReport::isEasyToGuess),
                "session.encryption-keys has a key that is easy to guess; make one with: openssl rand -base64 32");
        boolean tokens = !settings.tokens().paths().isEmpty();
        warnIf(
                production && tokens && store instanceof LocalStore,
                "store.type=memory loses every API token at a restart. To keep them, set it to redis or jdbc");
        warnIf(
                !tokens && !settings.tokens().paseto().keys().isEmpty(),
                "tokens.paths is not set, so no PASETO opens anything");
        routes.openPages().forEach(this::warnIfListedButOpen);
    }

    private static boolean isEasyToGuess(String key) {
        BitSet seen = new BitSet();
        for (int i = 0; i < key.length(); i++) {
            seen.set(key.charAt(i));
        }
        return seen.cardinality() < MIN_DISTINCT_KEY_CHARS;
    }

    private void warnIfListedButOpen(String property, PathPattern path) {
        boolean listed = settings.routes().sections().stream()
                .flatMap(section -> section.paths().stream())
                .anyMatch(pattern -> pattern.path().equals(path.path()));
        warnIf(listed, property + " is never guarded, so " + path + " is open although it is listed as protected");
    }

    private static void warnIf(boolean risky, String message) {
        if (risky) {
            LOG.warn("quarkus.sf-auth." + message);
        }
    }
}
