package io.quarkiverse.sfauth.runtime.bridge.credentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.runtime.core.config.EncryptionKeys;
import io.quarkiverse.sfauth.runtime.core.config.TestSettings;
import io.quarkus.credentials.CredentialsProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProvidedKeysTest {
    private static final String NEW = "9f2c71e04ab85d36c0e7194fa3b8d625";
    private static final String OLD = "526d8b3af4917e0c63d58ba40e17c2f9";

    private record Config(Optional<String> credentialsProvider, Optional<String> credentialsProviderName)
            implements CredentialsConfig.KeySource {}

    private static Optional<EncryptionKeys> read(Supplier<Map<String, String>> vault) {
        return ProvidedKeys.read(new Config(Optional.of("keys"), Optional.empty()), bean -> new CredentialsProvider() {
            @Override
            public Map<String, String> getCredentials(String name) {
                return vault.get();
            }
        });
    }

    @Test
    void thePasswordIsAListOfKeys() {
        assertThat(read(() -> Map.of("password", NEW + ", " + OLD + "\n")))
                .contains(new EncryptionKeys(List.of(NEW, OLD)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void twoKeysOnTwoLinesStopTheStartWhereverTheyComeFrom(String lineBreak) {
        assertThatThrownBy(() -> read(() -> Map.of("password", NEW + lineBreak + OLD)))
                .hasMessageContainingAll("quarkus.sf-auth.session.credentials-provider", "line break", "comma")
                .hasMessageNotContainingAny(NEW, OLD);
        assertThatThrownBy(() -> TestSettings.of("session.encryption-keys=" + NEW + lineBreak + OLD))
                .hasMessageContainingAll("quarkus.sf-auth.session.encryption-keys", "line break", "comma")
                .hasMessageNotContainingAny(NEW, OLD);
    }

    @Test
    void aMissingShortOrWeakKeyOrAFailingVaultStopsTheStart() {
        for (Supplier<Map<String, String>> vault : List.<Supplier<Map<String, String>>>of(
                () -> null,
                () -> Map.of("user", NEW),
                () -> Map.of("password", " "),
                () -> Map.of("password", NEW + ",s3cr3t"),
                () -> Map.of("password", "s3cr3t".repeat(8)),
                () -> {
                    throw new IllegalStateException("sealed");
                })) {
            assertThatThrownBy(() -> read(vault))
                    .hasMessageStartingWith("quarkus.sf-auth.session.credentials-provider is 'keys'")
                    .hasMessageNotContainingAny(NEW, "s3cr3t");
        }
    }

    @Test
    void aProviderThatIsNotThereOrIsAskedForNothingStopsTheStart() {
        Function<String, CredentialsProvider> none = bean -> {
            throw new IllegalStateException();
        };
        assertThatThrownBy(() -> ProvidedKeys.read(new Config(Optional.of("keys"), Optional.of("vault")), none))
                .hasMessageStartingWith("quarkus.sf-auth.session.credentials-provider-name must name");
        assertThatThrownBy(() -> ProvidedKeys.read(new Config(Optional.empty(), Optional.of("vault")), none))
                .hasMessageStartingWith("quarkus.sf-auth.session.credentials-provider is required");
        assertThat(ProvidedKeys.read(new Config(Optional.empty(), Optional.empty()), none))
                .isEmpty();
    }
}
