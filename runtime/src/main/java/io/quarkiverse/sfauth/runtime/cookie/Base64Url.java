package io.quarkiverse.sfauth.runtime.cookie;

import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Unpadded base64url, in which bytes have exactly one spelling. */
public final class Base64Url {
    private static final Base64.Encoder ENCODER = Base64.getUrlEncoder().withoutPadding();

    private static final byte[] DIGITS = digits();

    private Base64Url() {}

    public static String encode(byte[] bytes) {
        return ENCODER.encodeToString(bytes);
    }

    /** Null for anything that {@link #encode} would not have written. */
    public static byte @Nullable [] decode(String text) {
        // The JDK accepts padding, and ignores the spare bits of the last character.
        char last = text.isEmpty() ? '=' : text.charAt(text.length() - 1);
        boolean canonical = switch (text.length() % 4) {
            case 2 -> "AQgw".indexOf(last) >= 0;
            case 3 -> "AEIMQUYcgkosw048".indexOf(last) >= 0;
            default -> last != '=';
        };
        try {
            return canonical ? Base64.getUrlDecoder().decode(text) : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** The bits of up to ten characters, with no copy made. Negative if one is not of the alphabet. */
    public static long bits(String text, int from, int to) {
        long bits = 0;
        for (int at = from; at < to; at++) {
            bits = bits << 6 | DIGITS[Math.min(text.charAt(at), DIGITS.length - 1)];
        }
        return bits;
    }

    private static byte[] digits() {
        byte[] digits = new byte[256];
        Arrays.fill(digits, (byte) -1);
        for (int digit = 0; digit < 64; digit++) {
            digits[ENCODER.encode(new byte[] {(byte) (digit << 2)})[0]] = (byte) digit;
        }
        return digits;
    }
}
