package io.quarkiverse.sfauth.runtime.feature.paseto;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.runtime.bridge.bouncycastle.BouncyPrimitives;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class TokenPropertiesTest {
    private static final String SEED = "20261224";

    @Provide
    Arbitrary<String> pieces() {
        return Arbitraries.of(
                        "v4.",
                        "v2.",
                        "public.",
                        "local.",
                        ".",
                        "=",
                        "A",
                        "AQ",
                        "A".repeat(43),
                        "_".repeat(86),
                        "{",
                        "}",
                        "[",
                        "]",
                        "\"",
                        "\"exp\":",
                        "\"scope\":",
                        ",",
                        "null",
                        "1e999",
                        "\\u0000",
                        "\u00ff",
                        "2030-01-01T",
                        "00:00:60",
                        "Z",
                        "+23:59",
                        "Bearer ")
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = SEED, tries = 500)
    void noInputOpensOrThrows(@ForAll("pieces") String text) {
        TokenFuzzer.fuzzerTestOneInput(text.getBytes(ISO_8859_1));
    }

    @Property(seed = SEED, tries = 500)
    void noChangeToATokenOpens(@ForAll @Size(min = 2, max = 4) byte[] change) {
        TokenFuzzer.fuzzerTestOneInput(change);
    }

    @Example
    void aTokenOpensOnlyWholeAndInItsOneSpelling() {
        for (String token : TokenFuzzer.GOOD) {
            assertThat(TokenFuzzer.opens(token)).isTrue();
            assertThat(IntStream.range(0, token.length()).mapToObj(end -> token.substring(0, end)))
                    .noneMatch(TokenFuzzer::opens);
            assertThat(List.of(".", "=", "==", ".AA", "..", " ")).noneMatch(end -> TokenFuzzer.opens(token + end));
        }
    }

    @Property(seed = SEED)
    void aTimeIsReadWithAnyOffsetAndFraction(
            @ForAll @LongRange(min = 0, max = 200_000_000_000_000L) long millis,
            @ForAll @IntRange(min = -1439, max = 1439) int minutes,
            @ForAll @IntRange(min = 0, max = 30) int digits)
            throws InvalidPaseto {
        String local = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT)
                .format(Instant.ofEpochMilli(millis + minutes * 60_000L).atOffset(ZoneOffset.UTC));
        String offset = String.format(
                Locale.ROOT, "%s%02d:%02d", minutes < 0 ? "-" : "+", Math.abs(minutes) / 60, Math.abs(minutes) % 60);
        assertThat(Rfc3339.parse(local + "9".repeat(digits) + offset)).isEqualTo(millis);
    }

    @Example
    void onlyRfc3339IsATime() throws InvalidPaseto {
        assertThat(Rfc3339.parse("2016-12-31t23:59:60z")).isEqualTo(Rfc3339.parse("2017-01-01T00:00:00.0-00:00"));
        for (Object time : List.of(
                1_800_000_000,
                "2030-01-01",
                "2030-01-01T00:00Z",
                "2030-01-01T00:00:00",
                "2030-02-30T00:00:00Z",
                "2030-01-01T24:00:00Z",
                "2030-01-01T00:00:00+0100",
                "2030-01-01T00:00:00.Z",
                "+12030-01-01T00:00:00Z")) {
            assertThatThrownBy(() -> Rfc3339.parse(time)).as("%s", time).isInstanceOf(InvalidPaseto.class);
        }
    }

    @Example
    void aGoodTokenIsVerifiedOnceAndOffTheCallersThread() {
        List<String> threads = new CopyOnWriteArrayList<>();
        BouncyPrimitives real = new BouncyPrimitives();
        Pasetos pasetos = new Pasetos(TokenFuzzer.SETTINGS, new Primitives() {
            @Override
            public byte[] blake2b(byte[] key, int size, byte[] message) {
                return real.blake2b(key, size, message);
            }

            @Override
            public byte[] hChaCha20(byte[] key, byte[] nonce) {
                threads.add(Thread.currentThread().getName());
                return real.hChaCha20(key, nonce);
            }
        });
        for (int i = 0; i < 3; i++) {
            assertThat(pasetos.verify(TokenFuzzer.GOOD.get(0), () -> false)
                            .join()
                            .subject())
                    .isEqualTo("billing");
        }
        assertThat(threads).containsExactly("sf-auth-paseto");
        pasetos.close();
    }
}
