package io.quarkiverse.sfauth.account.runtime.factor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.OptionalLong;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** RFC 6238, as every authenticator app has it: HMAC-SHA-1, six digits, and steps of 30 seconds. */
final class Totp {
    static final int KEY_BYTES = 20;

    private static final long STEP_MILLIS = 30_000;

    private Totp() {}

    /** The latest step that has this code, among the present one and its two neighbours. */
    static OptionalLong stepOf(byte[] key, String code, long now) {
        OptionalLong found = OptionalLong.empty();
        long present = now / STEP_MILLIS;
        for (long step = present - 1; step <= present + 1; step++) {
            if (MessageDigest.isEqual(codeAt(key, step).getBytes(UTF_8), code.getBytes(UTF_8))) {
                found = OptionalLong.of(step);
            }
        }
        return found;
    }

    static String codeAt(byte[] key, long step) {
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(key, "HmacSHA1"));
            byte[] hash =
                    mac.doFinal(ByteBuffer.allocate(Long.BYTES).putLong(step).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & Integer.MAX_VALUE;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK has no HmacSHA1", e);
        }
    }
}
