package io.quarkiverse.sfauth.runtime.bridge.credentials;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** SnazzyFellas sign-in: keys from a vault. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface CredentialsConfig {
    // A group, since a mapping with a longer prefix would hide the core's session settings from the build.
    /** The source of the keys. */
    KeySource session();

    interface KeySource {
        /**
         * The name of the credentials that hold the encryption keys, in Quarkus's {@code CredentialsProvider}. Their
         * {@code password} is read once at the start, and takes the place of {@code session.encryption-keys}.
         */
        Optional<String> credentialsProvider();

        /** The {@code @Named} value of the {@code CredentialsProvider} bean to ask, if the app has several. */
        Optional<String> credentialsProviderName();
    }
}
