package io.quarkiverse.sfauth.runtime.core.config;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * The core's run-time settings, checked and normalised.
 *
 * @param storeType null if the app has not chosen one
 */
public record Settings(
        boolean enabled,
        int priority,
        ProviderSettings provider,
        RouteSettings routes,
        LoginSettings login,
        AccessSettings access,

        SessionSettings session,
        CookieSettings cookie,
        CsrfSettings csrf,
        @Nullable StoreType storeType,
        StoreSettings store,

        EncryptionKeys keys) {

    /**
     * Checks the mapping.
     *
     * @param raw for what the mapping cannot show
     * @param provided the keys, if they come from elsewhere than {@code session.encryption-keys}
     * @throws ConfigurationException for the first bad value
     */
    public static Settings read(
            SfAuthConfig config, Config raw, BuildFacts build, Supplier<Optional<EncryptionKeys>> provided) {
        EncryptionKeys keys = build.enabled()
                ? provided.get().orElseGet(() -> EncryptionKeys.read(config.session()))
                : EncryptionKeys.throwaway();
        // Switched off, only the guard is left, and an app need not have its secrets.
        Values.refuseMisreadValues(raw, name -> build.enabled() || name.contains("paths"));
        String bareRoot = raw.getOptionalValue("quarkus.http.root-path", String.class)
                .orElse("")
                .strip()
                .replaceAll("^/+|/+$", "");
        String root = bareRoot.isEmpty() ? "" : "/" + bareRoot;
        CookieSettings cookie = CookieSettings.read(
                config.cookie(), config.session().rememberFor().isPresent());
        RouteSettings routes = new ContextPath(build.contextPath(), raw).applyTo(RouteSettings.read(config, root));
        Settings settings = new Settings(
                build.enabled(),
                config.priority(),
                ProviderSettings.read(config),
                routes,
                LoginSettings.read(config.login()),
                AccessSettings.read(config, raw),
                SessionSettings.read(config.session(), cookie.name(), root),
                cookie,
                CsrfSettings.read(config.csrf(), root),
                StoreType.read(config.store(), build),
                StoreSettings.read(config.store()),
                keys);
        if (build.enabled()) {
            UnsafeSettings.refuse(settings, raw);
        }
        return settings;
    }
}
