package io.quarkiverse.sfauth.runtime.feature.devicebinding;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.quarkiverse.sfauth.runtime.core.cookie.Base64Url;
import java.io.IOException;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.KeySpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPublicKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * The JWT with which a browser proves its key. Only ES256 and RS256 are read.
 *
 * @param signed the header and the payload, as they were sent
 */
record Proof(String algorithm, JsonNode jwk, String challenge, String signed, String signature) {
    static final String OFFERED = "(ES256 RS256)";

    /** With an RSA key of 4096 bits, one has about 1,900. */
    private static final int MAX_CHARS = 4096;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    /** Null for anything that is no JWT with one of those. Nothing is verified yet. */
    static @Nullable Proof parse(String token) {
        String[] parts = token.split("\\.", -1);
        if (token.length() > MAX_CHARS || parts.length != 3) {
            return null;
        }
        try {
            JsonNode header = JSON.readTree(decode(parts[0]));
            // Whatever "crit" names, we do not understand it.
            return header.has("crit") || !header.path("alg").asText().matches("ES256|RS256")
                    ? null
                    : new Proof(
                            header.path("alg").asText(),
                            header.path("jwk"),
                            JSON.readTree(decode(parts[1])).path("jti").asText(),
                            parts[0] + "." + parts[1],
                            parts[2]);
        } catch (IOException | IllegalArgumentException malformed) {
            return null;
        }
    }

    /** The key that a registration names, as the base64url of its X.509 form. Null if it has none that we take. */
    @Nullable
    String offeredKey() {
        try {
            KeySpec spec = switch (algorithm + " " + jwk.path("kty").asText() + " "
                    + jwk.path("crv").asText()) {
                case "ES256 EC P-256" -> new ECPublicKeySpec(new ECPoint(number("x"), number("y")), p256());
                case "RS256 RSA " -> new RSAPublicKeySpec(number("n"), number("e"));
                default -> throw new InvalidKeyException();
            };
            return Base64Url.encode(keyFactory().generatePublic(spec).getEncoded());
            // The JDK refuses an oversized coordinate with a plain RuntimeException.
        } catch (GeneralSecurityException | RuntimeException malformed) {
            return null;
        }
    }

    boolean isSignedBy(String encodedKey) {
        try {
            PublicKey key = keyFactory().generatePublic(new X509EncodedKeySpec(decode(encodedKey)));
            if (key instanceof RSAPublicKey rsa
                    && (rsa.getModulus().bitLength() < 2048
                            || rsa.getModulus().bitLength() > 4096
                            || !rsa.getPublicExponent().equals(RSAKeyGenParameterSpec.F4))) {
                return false;
            }
            Signature verifier = Signature.getInstance(
                    key instanceof RSAPublicKey ? "SHA256withRSA" : "SHA256withECDSAinP1363Format");
            verifier.initVerify(key);
            verifier.update(signed.getBytes(UTF_8));
            return verifier.verify(decode(signature));
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }

    private KeyFactory keyFactory() throws GeneralSecurityException {
        return switch (algorithm) {
            case "ES256" -> KeyFactory.getInstance("EC");
            case "RS256" -> KeyFactory.getInstance("RSA");
            default -> throw new InvalidKeyException();
        };
    }

    private BigInteger number(String name) {
        return new BigInteger(1, decode(jwk.path(name).asText()));
    }

    private static ECParameterSpec p256() throws GeneralSecurityException {
        AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
        curve.init(new ECGenParameterSpec("secp256r1"));
        return curve.getParameterSpec(ECParameterSpec.class);
    }

    private static byte[] decode(String text) {
        return Base64.getUrlDecoder().decode(text);
    }
}
