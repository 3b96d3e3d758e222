package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.Base64;

/** The part of a browser that holds a key, and speaks Device Bound Session Credentials as Chromium does. */
public final class Device {
    public static final String REGISTER = "/auth/login/device";
    public static final String REFRESH = REGISTER + "/refresh";

    private final KeyPair keys;
    private final String algorithm;

    /** With ES256 for 256 bits, and otherwise with RS256. */
    public Device(int bits) {
        algorithm = bits == 256 ? "ES256" : "RS256";
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(bits == 256 ? "EC" : "RSA");
            generator.initialize(bits);
            keys = generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The challenge of the offer that a protected page carries, or empty. */
    public static String offeredChallenge(Client client) {
        return client.get("/private/who", "Accept: text/html,*/*", "Sec-Fetch-Site: same-origin")
                .header("Secure-Session-Registration")
                .replaceAll(".*challenge=|\"", "");
    }

    public static String challenge(Client client, String identifier) {
        return client.post(REFRESH, "Sec-Secure-Session-Id: " + identifier)
                .header("Secure-Session-Challenge")
                .replaceAll(";.*|\"", "");
    }

    public static Answer prove(Client client, String identifier, String proof) {
        return client.post(REFRESH, "Sec-Secure-Session-Id: " + identifier, "Secure-Session-Response: " + proof);
    }

    public static String encode(String json) {
        return encode(json.getBytes(UTF_8));
    }

    /** Gives the binding's identifier. */
    public String bind(Client client) {
        return register(client, offeredChallenge(client))
                .json()
                .path("session_identifier")
                .asText();
    }

    public Answer register(Client client, String challenge) {
        return client.post(REGISTER, "Secure-Session-Response: " + proof(algorithm, challenge));
    }

    public Answer refresh(Client client, String identifier) {
        return prove(client, identifier, proof(algorithm, challenge(client, identifier)));
    }

    /** It is signed with the key's own algorithm, whichever the header claims. */
    public String proof(String claimed, String challenge) {
        String jwk = keys.getPublic() instanceof ECPublicKey ec
                ? "\"kty\":\"EC\",\"crv\":\"P-256\",\"x\":\"%s\",\"y\":\"%s\""
                        .formatted(
                                encode(ec.getW().getAffineX().toByteArray()),
                                encode(ec.getW().getAffineY().toByteArray()))
                : "\"kty\":\"RSA\",\"e\":\"AQAB\",\"n\":\"%s\""
                        .formatted(encode(
                                ((RSAPublicKey) keys.getPublic()).getModulus().toByteArray()));
        String signed = encode("{\"alg\":\"" + claimed + "\",\"jwk\":{" + jwk + "}}") + "."
                + encode("{\"jti\":\"" + challenge + "\"}");
        try {
            Signature signer =
                    Signature.getInstance(algorithm.equals("ES256") ? "SHA256withECDSAinP1363Format" : "SHA256withRSA");
            signer.initSign(keys.getPrivate());
            signer.update(signed.getBytes(UTF_8));
            return signed + "." + encode(signer.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
