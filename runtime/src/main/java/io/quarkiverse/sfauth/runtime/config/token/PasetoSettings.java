package io.quarkiverse.sfauth.runtime.config.token;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.security.Key;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** The keys of other services, and what their claims must say. A kind without keys is not in the map. */
public record PasetoSettings(
        Map<PasetoKind, List<Key>> keys,
        Duration leeway,
        @Nullable String issuer,
        @Nullable String audience) {
    static PasetoSettings read(SfAuthConfig.PasetoConfig config, Config raw, BuildFacts build) {
        Map<PasetoKind, List<Key>> keys = new EnumMap<>(PasetoKind.class);
        for (PasetoKind kind : PasetoKind.values()) {
            List<String> texts = Values.items(
                    switch (kind) {
                        case V4_PUBLIC -> config.v4Public();
                        case V4_LOCAL -> config.v4Local();
                        case V2_PUBLIC -> config.v2Public();
                        case V2_LOCAL -> config.v2Local();
                        case V1_PUBLIC -> config.v1Public();
                    });
            if (build.enabled() && !texts.isEmpty()) {
                keys.put(kind, PasetoKeys.parse(kind, texts));
                if (kind.isLocal() && !build.hasBouncyCastle()) {
                    String name = Values.PREFIX + kind.property();
                    throw new ConfigurationException(
                            name
                                    + " needs Bouncy Castle. Add the dependency org.bouncycastle:bcprov-jdk18on, whose version Quarkus manages, and build again",
                            Set.of(name));
                }
            }
        }
        if (keys.isEmpty()) {
            return new PasetoSettings(Map.of(), leeway(config), null, null);
        }
        PasetoKeys.refusePublicAsShared(keys);
        return new PasetoSettings(
                Map.copyOf(keys),
                leeway(config),
                required("paseto.issuer", config.issuer(), raw),
                required("paseto.audience", config.audience(), raw));
    }

    private static Duration leeway(SfAuthConfig.PasetoConfig config) {
        return Values.between("paseto.leeway", config.leeway(), Duration.ZERO, "30S");
    }

    private static @Nullable String required(String property, Optional<String> value, Config raw) {
        String text = Values.trim(value).orElse(null);
        if (text == null && Values.isSet(raw, property)) {
            throw Values.bad(property, "is set but empty. Give it a value, or remove it to accept any", "shop");
        }
        return text;
    }

    @Override
    public String toString() {
        return "hidden keys for " + keys.keySet();
    }
}
