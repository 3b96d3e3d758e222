package io.quarkiverse.sfauth.runtime.core.cookie;

import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Unpadded base64url, in which bytes have exactly one spelling. */
public final class Base64Url {
    private static final Base64.Encoder ENCODER = Base64.getUrlEncoder().withoutPadding();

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
}
