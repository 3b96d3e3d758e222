package io.quarkiverse.sfauth.runtime.feature.paseto;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** SnazzyFellas sign-in: PASETO tokens from other services. */
@ConfigMapping(prefix = "quarkus.sf-auth.paseto")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface PasetoConfig {

    /** Ed25519 public keys for {@code v4.public}, as PASERK, hex or PEM. */
    @WithName("v4-public")
    Optional<List<String>> v4Public();

    /** Shared keys for {@code v4.local}, as PASERK or hex. They need {@code org.bouncycastle:bcprov-jdk18on}. */
    @WithName("v4-local")
    Optional<List<String>> v4Local();

    /** Ed25519 public keys for {@code v2.public}, as PASERK, hex or PEM. */
    @WithName("v2-public")
    Optional<List<String>> v2Public();

    /** Shared keys for {@code v2.local}, as PASERK or hex. They need {@code org.bouncycastle:bcprov-jdk18on}. */
    @WithName("v2-local")
    Optional<List<String>> v2Local();

    /** RSA public keys of 2048 bits for {@code v1.public}, as PASERK, hex or PEM. */
    @WithName("v1-public")
    Optional<List<String>> v1Public();

    /** How far another service's clock may be off, for {@code exp} and {@code nbf}. */
    @WithDefault("30S")
    @WithConverter(Converters.Span.class)
    Duration leeway();

    /** What {@code iss} must be. */
    @ConfigDocDefault("anything")
    Optional<String> issuer();

    /** What {@code aud} must be, or contain. Required beside a key; {@code *} takes any audience, or none. */
    Optional<String> audience();

    /** Goes before {@code sub} in the principal's name, so that no service is taken for a user. */
    @WithDefault("service:")
    Optional<String> principalPrefix();
}
