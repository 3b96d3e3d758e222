package io.quarkiverse.sfauth.runtime.feature.paseto;

import io.quarkiverse.sfauth.runtime.core.config.Values;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.spec.SecretKeySpec;

/** Reads keys as PASERK, hex or PEM. No error holds a key, or a cause that might. */
final class PasetoKeys {
    private static final int KEY_BYTES = 32;
    private static final Pattern PEM =
            Pattern.compile("-----BEGIN(RSA)?PUBLICKEY-----([^-]+)-----END(RSA)?PUBLICKEY-----");

    /** White space, and what an env file leaves in a value: escaped line ends, and quotes. */
    private static final Pattern NO_PART_OF_A_KEY = Pattern.compile("\\\\++[rn]|[\\s\"']");

    /** The DER that X.509 puts before a bare Ed25519 key, and before a PKCS #1 key of 2048 bits. */
    private static final String BEFORE_ED25519 = "302a300506032b6570032100";

    private static final String BEFORE_RSA = "30820122300d06092a864886f70d01010105000382010f00";

    /** Points of small order, without their sign bit. Anyone can sign for them, and a placeholder of zeros is one. */
    private static final Set<String> WEAK = Set.of(
            "00".repeat(32),
            "01" + "00".repeat(31),
            "ec" + "ff".repeat(30) + "7f",
            "26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05",
            "c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a");

    private PasetoKeys() {}

    static List<Key> parse(PasetoKind kind, List<String> texts) {
        List<Key> keys = new ArrayList<>();
        for (String text : texts) {
            try {
                keys.add(
                        keyOf(kind, bytesOf(kind, NO_PART_OF_A_KEY.matcher(text).replaceAll(""))));
            } catch (GeneralSecurityException | IllegalArgumentException e) {
                String wanted = kind.isLocal()
                        ? "32 bytes, as PASERK of this version or hex"
                        : (kind == PasetoKind.V1_PUBLIC ? "an RSA public key of 2048 bits" : "an Ed25519 public key")
                                + ", as PASERK of this version, hex or PEM";
                throw Values.bad(
                        kind.property(),
                        "cannot use key " + (keys.size() + 1) + ", which must be " + wanted
                                + " (a comma separates keys)",
                        kind.paserkPrefix() + "<base64url>");
            }
        }
        return List.copyOf(keys);
    }

    static void refusePublicAsShared(Map<PasetoKind, List<Key>> keys) {
        Set<String> known = keys.values().stream()
                .flatMap(List::stream)
                .filter(PublicKey.class::isInstance)
                .map(key -> HexFormat.of().formatHex(key.getEncoded()))
                .collect(Collectors.toSet());
        keys.forEach((kind, its) -> {
            if (its.stream()
                    .anyMatch(key ->
                            known.contains(BEFORE_ED25519 + HexFormat.of().formatHex(key.getEncoded())))) {
                throw Values.bad(
                        kind.property(),
                        "has one of the public keys, with which anyone could make a token",
                        kind.paserkPrefix() + "<base64url>");
            }
        });
    }

    private static byte[] bytesOf(PasetoKind kind, String text) {
        Matcher pem = PEM.matcher(text);
        if (pem.matches() && !kind.isLocal()) {
            return Base64.getDecoder().decode(pem.group(2));
        }
        return text.startsWith(kind.paserkPrefix())
                ? Base64.getUrlDecoder()
                        .decode(text.substring(kind.paserkPrefix().length()))
                : HexFormat.of().parseHex(text);
    }

    private static Key keyOf(PasetoKind kind, byte[] bytes) throws GeneralSecurityException {
        if (kind.isLocal()) {
            require(bytes.length == KEY_BYTES);
            return new SecretKeySpec(bytes, "RAW");
        }
        if (kind == PasetoKind.V1_PUBLIC) {
            RSAPublicKey key = (RSAPublicKey) decode("RSA", BEFORE_RSA, bytes);
            require(key.getModulus().bitLength() == 2048
                    && key.getPublicExponent().equals(RSAKeyGenParameterSpec.F4));
            return key;
        }
        require(bytes.length == KEY_BYTES || bytes.length == KEY_BYTES + BEFORE_ED25519.length() / 2);
        PublicKey key = decode("Ed25519", BEFORE_ED25519, bytes);
        // Only now does the JDK check that it is a point of the curve.
        Signature.getInstance("Ed25519").initVerify(key);
        bytes[bytes.length - 1] &= 0x7f;
        require(!WEAK.contains(HexFormat.of().formatHex(bytes, bytes.length - KEY_BYTES, bytes.length)));
        return key;
    }

    private static PublicKey decode(String algorithm, String before, byte[] bytes) throws GeneralSecurityException {
        String hex = HexFormat.of().formatHex(bytes);
        return KeyFactory.getInstance(algorithm)
                .generatePublic(
                        new X509EncodedKeySpec(HexFormat.of().parseHex(hex.startsWith(before) ? hex : before + hex)));
    }

    private static void require(boolean fits) throws InvalidKeyException {
        if (!fits) {
            throw new InvalidKeyException();
        }
    }
}
