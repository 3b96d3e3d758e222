package io.quarkiverse.sfauth.runtime.bridge.credentials;

import io.quarkiverse.sfauth.runtime.core.config.EncryptionKeys;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkus.credentials.CredentialsProvider;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the keys as a datasource reads its password. */
public final class ProvidedKeys {
    private static final String PROPERTY = "session.credentials-provider";
    private static final String EXAMPLE = "sf-auth-keys, whose password is a key from: openssl rand -base64 32";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private ProvidedKeys() {}

    /**
     * Empty if the app names no credentials. It blocks, so it is for the start.
     *
     * @param providers finds a provider by its bean's name, or with null the only one
     */
    public static Optional<EncryptionKeys> read(
            CredentialsConfig.KeySource config, Function<@Nullable String, CredentialsProvider> providers) {
        String name = Values.trim(config.credentialsProvider()).orElse(null);
        String bean = Values.trim(config.credentialsProviderName()).orElse(null);
        if (name == null) {
            if (bean != null) {
                throw Values.bad(PROPERTY, "is required beside " + Values.PREFIX + PROPERTY + "-name", EXAMPLE);
            }
            return Optional.empty();
        }
        String password = credentials(provider(providers, bean), name).get(CredentialsProvider.PASSWORD_PROPERTY_NAME);
        List<String> secrets = Values.items(Optional.ofNullable(password).map(text -> List.of(text.split(",", -1))));
        if (secrets.isEmpty()) {
            throw bad(name, "is missing or empty");
        }
        return Optional.of(EncryptionKeys.checked(secrets, problem -> bad(name, problem)));
    }

    private static CredentialsProvider provider(
            Function<@Nullable String, CredentialsProvider> providers, @Nullable String bean) {
        try {
            return providers.apply(bean);
        } catch (RuntimeException e) {
            throw causedBy(
                    e,
                    Values.bad(
                            PROPERTY + "-name",
                            "must name one of the app's CredentialsProvider beans, unless there is exactly one",
                            "vault-credentials-provider"));
        }
    }

    private static Map<String, String> credentials(CredentialsProvider provider, String name) {
        try {
            return provider.getCredentialsAsync(name)
                    .replaceIfNullWith(Map.of())
                    .await()
                    .atMost(PATIENCE);
        } catch (RuntimeException e) {
            throw causedBy(e, bad(name, "the provider failed to give (" + e + ")"));
        }
    }

    private static ConfigurationException bad(String name, String problem) {
        return Values.bad(PROPERTY, "is '" + name + "', whose password " + problem, EXAMPLE);
    }

    private static ConfigurationException causedBy(Throwable cause, ConfigurationException error) {
        return new ConfigurationException(error.getMessage(), cause, error.getConfigKeys());
    }
}
