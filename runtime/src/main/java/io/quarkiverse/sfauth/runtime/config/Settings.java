package io.quarkiverse.sfauth.runtime.config;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.SettingsFiles;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import org.eclipse.microprofile.config.Config;

/** All run-time settings, checked and normalised. */
public record Settings(
        ProviderSettings provider,
        RouteSettings routes,
        LoginSettings login,
        AccessSettings access,
        SessionSettings session,
        CookieSettings cookie,
        CsrfSettings csrf,
        StoreSettings store,
        EncryptionKeys keys) {

    /**
     * Checks the mapping.
     *
     * @param raw for what the mapping cannot show
     * @throws ConfigurationException for the first bad value
     */
    public static Settings read(SfAuthConfig config, Config raw) {
        SettingsFiles.refuseMisread(raw);
        EncryptionKeys keys = EncryptionKeys.read(config.session());
        Values.refuseMisreadValues(raw);
        String bareRoot = raw.getOptionalValue("quarkus.http.root-path", String.class)
                .orElse("")
                .strip()
                .replaceAll("^/+|/+$", "");
        String root = bareRoot.isEmpty() ? "" : "/" + bareRoot;
        CookieSettings cookie = CookieSettings.read(config.cookie());
        return new Settings(
                ProviderSettings.read(config),
                RouteSettings.read(config, root),
                LoginSettings.read(config.login()),
                AccessSettings.read(config, raw),
                SessionSettings.read(config.session(), cookie.name(), root),
                cookie,
                CsrfSettings.read(config.csrf(), root),
                StoreSettings.read(config.store()),
                keys);
    }
}
