package io.quarkiverse.sfauth.runtime.config;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.token.TokenSettings;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.config.value.SettingsFiles;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * All run-time settings, checked and normalised.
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
        CheckSettings checks,
        SessionSettings session,
        CookieSettings cookie,
        CsrfSettings csrf,
        @Nullable StoreType storeType,
        StoreSettings store,
        TokenSettings tokens,
        EncryptionKeys keys) {

    /**
     * Checks the mapping.
     *
     * @param raw for what the mapping cannot show
     * @throws ConfigurationException for the first bad value
     */
    public static Settings read(SfAuthConfig config, Config raw, BuildFacts build) {
        SettingsFiles.refuseMisread(raw);
        EncryptionKeys keys = build.enabled() ? EncryptionKeys.read(config.session()) : EncryptionKeys.throwaway();
        Values.refuseMisreadValues(
                raw,
                name -> build.enabled() || !(name.startsWith(EncryptionKeys.PROPERTY) || name.startsWith("paseto.")));
        String bareRoot = raw.getOptionalValue("quarkus.http.root-path", String.class)
                .orElse("")
                .strip()
                .replaceAll("^/+|/+$", "");
        String root = bareRoot.isEmpty() ? "" : "/" + bareRoot;
        CookieSettings cookie = CookieSettings.read(
                config.cookie(), config.session().rememberFor().isPresent());
        ContextPath context = new ContextPath(build.contextPath(), raw);
        RouteSettings routes = context.applyTo(RouteSettings.read(config, root));
        Settings settings = new Settings(
                build.enabled(),
                config.priority(),
                ProviderSettings.read(config),
                routes,
                LoginSettings.read(config.login()),
                AccessSettings.read(config, raw),
                CheckSettings.read(config, routes, context, build),
                SessionSettings.read(config.session(), cookie.name(), root),
                cookie,
                CsrfSettings.read(config.csrf(), root),
                StoreType.read(config.store(), build),
                StoreSettings.read(config.store()),
                TokenSettings.read(config, raw, root, build),
                keys);
        if (build.enabled()) {
            UnsafeSettings.refuse(settings, raw);
        }
        return settings;
    }
}
