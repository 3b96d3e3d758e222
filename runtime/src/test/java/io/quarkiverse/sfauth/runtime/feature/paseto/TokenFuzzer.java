package io.quarkiverse.sfauth.runtime.feature.paseto;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.bridge.bouncycastle.BouncyPrimitives;
import io.quarkiverse.sfauth.runtime.core.config.TestSettings;
import io.quarkiverse.sfauth.runtime.feature.tokens.BearerHeader;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.HexFormat;
import java.util.List;

/** A Jazzer target, and the rule that the property tests check: only the very token that was made opens, and any other input is refused without an error. */
public final class TokenFuzzer {
    private static final String SHARED = HexFormat.of().formatHex("a-shared-key-for-tests-only-0123".getBytes(UTF_8));

    /** Made by other libraries. */
    static final List<String> GOOD = List.of(
            "v4.local.bOrHve0y2ALzJ2eWBVrHOYrmvZG62bcmVJ7B6Q1KBqVXS8xTIqPoMzN6HYrA4-fPZ8CugrjUM2fj2ZnhJvvDHhZA4SOLMqiyVFKFksxqK6cxPNBjeOHWsUBH_7O90F2AmCzWrkSBpFWcZwNVb9nmoXb8YEWHzMcZt50tnLUT8U5lEvX3",
            "v2.local._1DUmmgw8XT4JXVmY1DO2Qkwfm9Ga6mTd3MK-qW_THsQnhqv3TlvT3iXn2aPdnhDdDNREbNmqrrzzGCTaeByqvZxPHhEmMqnccoCTmUjiXM-rBNPD-lQVeTUPZRaTknT9eu68sAgIsvNufKj");

    static final PasetoSettings SETTINGS = TestSettings.paseto(
            "paseto.v4-local=" + SHARED,
            "paseto.v2-local=" + SHARED,
            "paseto.v4-public=" + newKey("Ed25519", 255),
            "paseto.v2-public=" + newKey("Ed25519", 255),
            "paseto.v1-public=" + newKey("RSA", 2048));

    private static final List<PasetoKind> KINDS = List.of(PasetoKind.values());
    private static final Opener OPENER = new Opener(SETTINGS.keys(), new BouncyPrimitives());

    private TokenFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, ISO_8859_1);
        readsAsClaims(input);
        readsAsClaims(("{\"exp\":\"" + text + "\"}").getBytes(ISO_8859_1));
        readsAsClaims(("{\"exp\":\"2126-01-01T00:00:00Z\"," + text + "}").getBytes(ISO_8859_1));
        assertThat(opens(String.valueOf(BearerHeader.tokenIn(text))))
                .isEqualTo(GOOD.contains(BearerHeader.tokenIn(text) + ""));
        if (input.length > 1) {
            // Past the header, and as a change to a real token.
            assertThat(opens(KINDS.get(Math.floorMod(input[0], KINDS.size())).header() + text.substring(1)))
                    .isFalse();
            for (String good : GOOD) {
                int at = Math.floorMod(input[0], good.length() + 1);
                String altered = good.substring(0, at)
                        + text.substring(1)
                        + good.substring(Math.min(good.length(), at + input.length - 1));
                assertThat(opens(altered)).isEqualTo(altered.equals(good));
            }
        }
    }

    static boolean opens(String token) {
        try {
            return readsAsClaims(OPENER.open(Frame.parse(token), new byte[0]));
        } catch (InvalidPaseto refused) {
            return false;
        }
    }

    private static boolean readsAsClaims(byte[] payload) {
        try {
            assertThat(Claims.parse(payload, SETTINGS).all()).containsKey("exp");
            return true;
        } catch (InvalidPaseto refused) {
            return false;
        }
    }

    private static String newKey(String algorithm, int bits) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(bits);
            return HexFormat.of()
                    .formatHex(generator.generateKeyPair().getPublic().getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
