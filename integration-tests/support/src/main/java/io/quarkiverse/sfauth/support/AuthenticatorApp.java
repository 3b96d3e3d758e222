package io.quarkiverse.sfauth.support;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Computes codes as a user's app does, and not with the extension's code. */
public record AuthenticatorApp(String key) {
    public String codeAt(long millis) {
        BigInteger bits = BigInteger.ONE;
        for (int letter : key.chars().toArray()) {
            bits = bits.shiftLeft(5).add(BigInteger.valueOf("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter)));
        }
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(bits.toByteArray(), 1, 20, "HmacSHA1"));
            byte[] hash =
                    mac.doFinal(ByteBuffer.allocate(8).putLong(millis / 30_000).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Six digits that are right at no step near that time. */
    public String wrongAt(long millis) {
        List<String> right = IntStream.rangeClosed(-2, 2)
                .mapToObj(step -> codeAt(millis + step * 30_000L))
                .toList();
        return IntStream.range(0, 6)
                .mapToObj(digit -> "00000" + digit)
                .filter(code -> !right.contains(code))
                .findFirst()
                .orElseThrow();
    }
}
