package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.util.Arrays;
import java.util.Base64;

/** Another service, which signs PASETO tokens of one version with a key of its own. */
public final class Service {
    private static final Base64.Encoder ENCODER = Base64.getUrlEncoder().withoutPadding();

    private final int version;
    private final PrivateKey secret;

    /** Version 2 or 4. The key comes from the version, so that every JVM has the same. */
    public Service(int version) {
        this.version = version;
        this.secret = keys().getPrivate();
    }

    /** As PASERK. */
    public String publicKey() {
        byte[] der = keys().getPublic().getEncoded();
        return "k" + version + ".public."
                + ENCODER.encodeToString(Arrays.copyOfRange(der, der.length - 32, der.length));
    }

    /** Single quotes in the claims stand for double ones. */
    public String sign(String claims) {
        String header = "v" + version + ".public.";
        byte[] message = claims.replace('\'', '"').getBytes(UTF_8);
        int empty = version == 4 ? 2 : 1;
        ByteBuffer signed = ByteBuffer.allocate(8 * (3 + empty) + header.length() + message.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(2L + empty)
                .putLong(header.length())
                .put(header.getBytes(UTF_8))
                .putLong(message.length)
                .put(message);
        try {
            Signature signature = Signature.getInstance("Ed25519");
            signature.initSign(secret);
            signature.update(signed.array());
            return header
                    + ENCODER.encodeToString(ByteBuffer.allocate(message.length + 64)
                            .put(message)
                            .put(signature.sign())
                            .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A token that outlives any test. */
    public String token(String subject, String scope) {
        return sign("{'sub':'" + subject + "','scope':'" + scope + "','exp':'2126-01-01T00:00:00Z'}");
    }

    public static String bearer(String token) {
        return "Authorization: Bearer " + token;
    }

    private KeyPair keys() {
        try {
            SecureRandom repeatable = SecureRandom.getInstance("SHA1PRNG");
            repeatable.setSeed(version);
            KeyPairGenerator generator = KeyPairGenerator.getInstance("Ed25519");
            generator.initialize(255, repeatable);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
