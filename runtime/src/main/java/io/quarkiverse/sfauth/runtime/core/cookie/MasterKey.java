package io.quarkiverse.sfauth.runtime.core.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * One configured secret. It encrypts nothing itself: HKDF-SHA256 (RFC 5869) derives its id and the AES keys from it.
 */
final class MasterKey {
    private static final String HMAC = "HmacSHA256";

    private final byte[] extracted;
    private final int id;

    MasterKey(String secret) {
        extracted = hmac("quarkus-sf-auth".getBytes(UTF_8), secret.getBytes(UTF_8));
        id = ByteBuffer.wrap(expand("key-id", new byte[0])).getInt();
    }

    int id() {
        return id;
    }

    SecretKeySpec derive(byte[] salt) {
        return new SecretKeySpec(expand("cookie-key", salt), "AES");
    }

    /** HMAC-SHA256 under a key that serves nothing else. */
    byte[] mac(String text) {
        return hmac(expand("mac-key", new byte[0]), text.getBytes(UTF_8));
    }

    /** The first block of HKDF-Expand, which is all that we need. */
    private byte[] expand(String label, byte[] salt) {
        return hmac(extracted, label.getBytes(UTF_8), salt, new byte[] {1});
    }

    private static byte[] hmac(byte[] key, byte[]... parts) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(key, HMAC));
            for (byte[] part : parts) {
                mac.update(part);
            }
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK has no " + HMAC, e);
        }
    }
}
