package io.quarkiverse.sfauth.account.runtime.config;

import io.quarkiverse.sfauth.runtime.core.config.EncryptionKeys;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.StoreType;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenScopes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * The settings, checked and normalised.
 *
 * @param path under the root path, with a leading slash and no trailing one
 * @param production false in dev and test mode, and for a packaged app under {@code @QuarkusIntegrationTest}
 */
public record AccountSettings(
        String path,
        EncryptionKeys keys,
        Set<String> requiredRoles,
        Optional<String> datasource,
        boolean createTable,
        List<String> tokenScopes,
        Optional<String> issuer,
        Optional<String> rpId,
        boolean production) {
    /** The built-in check. */
    public static final String CHECK = "second-factor";

    private static final String KEYS = "account.encryption-keys";
    /** The same at every start, so that a developer's database keeps working. */
    private static final String DEV_KEY = "a-public-key-for-dev-and-test-mode-only";

    public static AccountSettings read(AccountConfig config, Settings core, boolean production) {
        List<String> secrets = Values.items(config.encryptionKeys());
        AccountSettings settings = new AccountSettings(
                Values.matching(
                        "account.path",
                        config.path(),
                        "(/[\\w~-][\\w.~-]*)+",
                        "must be a plain path, with a leading slash and no trailing one",
                        "/auth"),
                secrets.isEmpty() && !(production && core.enabled())
                        ? new EncryptionKeys(List.of(DEV_KEY))
                        : checked(secrets),
                Set.copyOf(Values.items(config.requiredRoles())),
                Values.trim(config.datasource()),
                config.createTable(),
                Values.items(config.tokenScopes()).stream().distinct().toList(),
                Values.trim(config.issuer())
                        .map(name -> Values.matching(
                                "account.issuer",
                                name,
                                "[^:\\p{Cc}]{1,64}",
                                "must have up to 64 characters, and no colon",
                                "Snazzy Shop")),
                Values.trim(config.passkeys().rpId())
                        .map(id -> Values.matching(
                                "account.passkeys.rp-id",
                                id.toLowerCase(Locale.ROOT),
                                "([a-z0-9-]+\\.)*[a-z][a-z0-9-]*",
                                "must be a domain, with no scheme or port",
                                "example.com")),
                production);
        settings.refuseContradictions(core.routes());
        if (production && core.enabled()) {
            settings.refuseUnsafe(core);
        }
        return settings;
    }

    public String pathOf(AccountPath page) {
        return path + page.suffix;
    }

    public Page page(AccountPath page) {
        return new Page(pathOf(page), new PathPattern(pathOf(page), false));
    }

    private static EncryptionKeys checked(List<String> secrets) {
        String how = "${SF_AUTH_ACCOUNT_KEY} with %prod. in front. Make a key with: openssl rand -base64 32";
        if (secrets.isEmpty()) {
            throw Values.bad(KEYS, "is required in production", how);
        }
        return EncryptionKeys.checked(secrets, problem -> Values.bad(KEYS, problem, how));
    }

    private void refuseUnsafe(Settings core) {
        if (core.storeType() == StoreType.MEMORY && core.store().survivesRestart()) {
            throw Values.bad(
                    "store.memory.survive-restart",
                    "must be off with the account extension: a restart would revive the sessions that a first factor has ended. For sessions that last, use the store jdbc or redis",
                    "false");
        }
        if (rpId.isPresent() && core.routes().publicUrl() == null) {
            throw Values.bad(
                    "public-url",
                    "is required with account.passkeys.rp-id, or a sibling host could relay a passkey's answer under its own name",
                    "https://" + rpId.get());
        }
    }

    private void refuseContradictions(RouteSettings routes) {
        for (AccountPath page : AccountPath.values()) {
            String other = routes.ownPaths().get(pathOf(page));
            if (other != null) {
                throw Values.bad("account.path", "puts a page at " + pathOf(page) + ", as " + other + " does", "/me");
            }
        }
        for (String scope : tokenScopes) {
            if (!TokenScopes.isValid(scope)) {
                throw Values.bad(
                        "account.token-scopes",
                        "has '" + scope + "', but a scope is " + TokenScopes.RULE,
                        "orders:read,orders:write");
            }
        }
        String host = routes.publicUrl() == null ? null : routes.publicUrl().getHost();
        if (host != null && rpId.isPresent() && !("." + host).endsWith("." + rpId.get())) {
            throw Values.bad("account.passkeys.rp-id", "must be the host of public-url, or a parent domain", host);
        }
    }
}
