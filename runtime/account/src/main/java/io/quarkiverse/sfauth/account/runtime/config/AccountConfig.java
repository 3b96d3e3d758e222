package io.quarkiverse.sfauth.account.runtime.config;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** Second factors and the account page. */
@ConfigMapping(prefix = "quarkus.sf-auth.account")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface AccountConfig {
    /** Where the pages are: {@code /verify} and {@code /account} lie below this path. */
    @WithDefault("/auth")
    String path();

    /**
     * The keys that seal authenticator secrets, with commas between. The first seals, and all open. Required in
     * production. Make one with {@code openssl rand -base64 32}, and do not reuse a session key.
     */
    Optional<List<String>> encryptionKeys();

    /** The roles whose users must have a second factor. {@code **} means everyone. */
    Optional<List<String>> requiredRoles();

    /** The datasource that holds the factors, whichever store the sessions use. */
    @ConfigDocDefault("the default datasource")
    Optional<String> datasource();

    /** Whether to create the table {@code sf_auth_factors} if it is missing at its first use. */
    @WithDefault("true")
    @WithConverter(Converters.Flag.class)
    boolean createTable();

    /** The scopes that users may give to the API tokens which they make on the account page. */
    Optional<List<String>> tokenScopes();

    /** What authenticator apps and passkey managers call this app. */
    @ConfigDocDefault("the app's host")
    Optional<String> issuer();

    /** Passkeys. */
    Passkeys passkeys();

    interface Passkeys {
        /**
         * The domain that passkeys belong to: the app's host, or a parent domain of it. After a change, the passkeys
         * made before no longer work.
         */
        @ConfigDocDefault("the app's host")
        Optional<String> rpId();
    }
}
