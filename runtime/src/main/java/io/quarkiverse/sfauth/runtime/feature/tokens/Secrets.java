package io.quarkiverse.sfauth.runtime.feature.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.cookie.Base64Url;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldReader;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.zip.CRC32;

/**
 * The form of our tokens, which users have stored: {@code sfa_}, 43 random digits of base 62 (256 bits), and the CRC-32 of all that in 6 more.
 *
 * <p>An app's claims follow after a dot. The stored hash covers them, so no holder can change them, and no store can lose them.
 */
final class Secrets {
    static final String PREFIX = "sfa_";

    private static final String DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private static final int CHECKSUM_AT = PREFIX.length() + 43;
    private static final int CHECKSUM_CHARS = 6;

    /** Without claims. No PASETO is shorter either. */
    static final int CHARS = CHECKSUM_AT + CHECKSUM_CHARS;

    private Secrets() {}

    static String create(RandomGenerator random) {
        StringBuilder secret = new StringBuilder(PREFIX);
        while (secret.length() < CHECKSUM_AT) {
            secret.append(DIGITS.charAt(random.nextInt(DIGITS.length())));
        }
        return secret + checksumOf(secret.toString());
    }

    /** What follows a new secret: nothing, or a dot and the base64url of each name and value. */
    static String suffixOf(Map<String, String> claims) {
        FieldWriter fields = new FieldWriter();
        claims.forEach((name, value) -> fields.text(name).text(value));
        return claims.isEmpty() ? "" : "." + Base64Url.encode(fields.toBytes());
    }

    /** Only for a token whose hash the store has. */
    static Map<String, String> claimsOf(String token) {
        Map<String, String> claims = new HashMap<>();
        if (token.length() > CHARS) {
            FieldReader fields = new FieldReader(Base64.getUrlDecoder().decode(token.substring(CHARS + 1)), 0);
            while (fields.hasMore()) {
                claims.put(fields.text(), fields.text());
            }
        }
        return claims;
    }

    static boolean isWellFormed(String token) {
        return token.length() >= CHARS
                && token.startsWith(PREFIX)
                && token.startsWith(checksumOf(token.substring(0, CHECKSUM_AT)), CHECKSUM_AT)
                && (token.length() == CHARS
                        || (token.charAt(CHARS) == '.' && Base64Url.decode(token.substring(CHARS + 1)) != null));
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
