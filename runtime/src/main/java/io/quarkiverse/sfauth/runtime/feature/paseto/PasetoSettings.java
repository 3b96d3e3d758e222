package io.quarkiverse.sfauth.runtime.feature.paseto;

import io.quarkiverse.sfauth.runtime.core.config.Values;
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

/** The keys of other services, and what their claims must say. A kind without keys is not in the map, and a null claim may be anything. */
public record PasetoSettings(
        Map<PasetoKind, List<Key>> keys,
        Duration leeway,
        @Nullable String issuer,
        @Nullable String audience,
        String principalPrefix) {
    public static PasetoSettings read(PasetoConfig config, Config raw, boolean hasBouncyCastle) {
        Map<PasetoKind, List<Key>> keys = new EnumMap<>(PasetoKind.class);
        for (PasetoKind kind : PasetoKind.values()) {
            List<String> texts = Values.items(withBackslashes(raw, kind).or(() -> switch (kind) {
                case V4_PUBLIC -> config.v4Public();
                case V4_LOCAL -> config.v4Local();
                case V2_PUBLIC -> config.v2Public();
                case V2_LOCAL -> config.v2Local();
                case V1_PUBLIC -> config.v1Public();
            }));
            if (!texts.isEmpty()) {
                keys.put(kind, PasetoKeys.parse(kind, texts));
                if (kind.isLocal() && !hasBouncyCastle) {
                    String name = Values.PREFIX + kind.property();
                    throw new ConfigurationException(
                            name
                                    + " needs Bouncy Castle. Add the dependency org.bouncycastle:bcprov-jdk18on, whose version Quarkus manages, and build again",
                            Set.of(name));
                }
            }
        }
        String prefix = Values.trim(config.principalPrefix()).orElse("");
        if (keys.isEmpty()) {
            return new PasetoSettings(Map.of(), leeway(config), null, null, prefix);
        }
        PasetoKeys.refusePublicAsShared(keys);
        return new PasetoSettings(Map.copyOf(keys), leeway(config), issuer(config, raw), audience(config), prefix);
    }

    /** An env file gives a PEM's line ends as {@code \n}, whose backslash the mapping of a list would drop. */
    private static Optional<List<String>> withBackslashes(Config raw, PasetoKind kind) {
        return raw.getOptionalValue(Values.PREFIX + kind.property(), String.class)
                .filter(text -> text.indexOf('\\') >= 0)
                .map(text -> List.of(text.split(",", -1)));
    }

    private static Duration leeway(PasetoConfig config) {
        return Values.between("paseto.leeway", config.leeway(), Duration.ZERO, "30S");
    }

    private static @Nullable String issuer(PasetoConfig config, Config raw) {
        String text = Values.trim(config.issuer()).orElse(null);
        if (text == null && Values.isSet(raw, "paseto.issuer")) {
            throw Values.bad(
                    "paseto.issuer", "is set but empty. Give it a value, or remove it to accept any", "billing");
        }
        return text;
    }

    private static @Nullable String audience(PasetoConfig config) {
        String text = Values.trim(config.audience())
                .orElseThrow(() -> Values.bad(
                        "paseto.audience",
                        "is required beside a PASETO key, or a token that was made for another app would work here. Name this app as the tokens' aud does, or write * to accept any",
                        "shop"));
        return text.equals("*") ? null : text;
    }

    @Override
    public String toString() {
        return "hidden keys for " + keys.keySet();
    }
}
