package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes and hashes recovery codes. With 120 bits each, they need neither a slow hash nor a limit on guesses. */
@Singleton
public final class RecoveryCodes {
    private static final int COUNT = 10;
    private static final int BYTES = 15;

    private final AccountKeys keys;

    RecoveryCodes(AccountKeys keys) {
        this.keys = keys;
    }

    /** They come from the form's random ticket, so that both answers to a double click show the same ones. */
    List<String> of(Tickets.Ticket ticket) {
        return IntStream.range(0, COUNT)
                .mapToObj(i -> Arrays.copyOf(keys.mac("recovery-code " + i + " " + ticket.secret()), BYTES))
                .map(bytes -> Base32.CROCKFORD.encode(bytes).replaceAll("(.{4})(?!$)", "$1-"))
                .toList();
    }

    static List<String> hashes(String userId, List<String> codes) {
        return codes.stream().map(code -> hash(userId, code)).toList();
    }

    static String hash(String userId, String code) {
        String plain = Codes.normalise(code).replace('O', '0').replace('I', '1').replace('L', '1');
        return Sha256.hexOf(plain + " " + userId);
    }
}
