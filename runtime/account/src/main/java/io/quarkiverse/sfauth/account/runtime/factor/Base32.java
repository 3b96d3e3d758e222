package io.quarkiverse.sfauth.account.runtime.factor;

/** Five bits to a character, with no padding. */
enum Base32 {
    /** What authenticator apps read. */
    RFC_4648("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"),
    /** For people to copy: it has no I, L, O or U. */
    CROCKFORD("0123456789ABCDEFGHJKMNPQRSTVWXYZ");

    private final String alphabet;

    Base32(String alphabet) {
        this.alphabet = alphabet;
    }

    /** Takes a multiple of five bytes. */
    String encode(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        int buffer = 0;
        int bits = 0;
        for (byte octet : bytes) {
            buffer = (buffer << 8) | (octet & 0xff);
            for (bits += 8; bits >= 5; bits -= 5) {
                text.append(alphabet.charAt((buffer >> (bits - 5)) & 31));
            }
        }
        return text.toString();
    }
}
