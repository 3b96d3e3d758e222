package io.quarkiverse.sfauth.runtime.feature.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.random.RandomGenerator;
import java.util.zip.CRC32;

/** The form of our tokens, which users have stored: {@code sfa_}, 43 random digits of base 62 (256 bits), and the CRC-32 of all that in 6 more. */
final class Secrets {
    static final String PREFIX = "sfa_";

    private static final String DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private static final int CHECKSUM_AT = PREFIX.length() + 43;
    private static final int CHECKSUM_CHARS = 6;

    private Secrets() {}

    static String create(RandomGenerator random) {
        StringBuilder secret = new StringBuilder(PREFIX);
        while (secret.length() < CHECKSUM_AT) {
            secret.append(DIGITS.charAt(random.nextInt(DIGITS.length())));
        }
        return secret + checksumOf(secret.toString());
    }

    static boolean isWellFormed(String token) {
        return token.length() == CHECKSUM_AT + CHECKSUM_CHARS
                && token.startsWith(PREFIX)
                && token.endsWith(checksumOf(token.substring(0, CHECKSUM_AT)));
    }

    private static String checksumOf(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(UTF_8));
        char[] digits = new char[CHECKSUM_CHARS];
        long left = crc.getValue();
        for (int at = CHECKSUM_CHARS - 1; at >= 0; at--) {
            digits[at] = DIGITS.charAt((int) (left % DIGITS.length()));
            left /= DIGITS.length();
        }
        return new String(digits);
    }
}
