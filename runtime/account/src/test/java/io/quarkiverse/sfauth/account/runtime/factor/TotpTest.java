package io.quarkiverse.sfauth.account.runtime.factor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Programs;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotpTest {
    private static final byte[] RFC_KEY = "12345678901234567890".getBytes(UTF_8);

    /** The SHA-1 rows of RFC 6238's appendix B, which have eight digits. */
    @ParameterizedTest
    @CsvSource({
        "59,94287082",
        "1111111109,07081804",
        "1111111111,14050471",
        "1234567890,89005924",
        "2000000000,69279037",
        "20000000000,65353130"
    })
    void codesAgreeWithTheRfc(long seconds, String code) {
        assertThat(Totp.stepOf(RFC_KEY, code.substring(2), seconds * 1000)).hasValue(seconds / 30);
    }

    @Test
    void oneStepEachWayIsTolerated() {
        assertThat(IntStream.rangeClosed(97, 103)
                        .filter(step -> Totp.stepOf(RFC_KEY, Totp.codeAt(RFC_KEY, step), 3_000_000)
                                .isPresent()))
                .containsExactly(99, 100, 101);
    }

    @Test
    void codesAndKeysAgreeWithOathtool() {
        String oathtool = Programs.need("oathtool").toString();
        Random random = new Random(6238);
        for (int i = 0; i < 10; i++) {
            byte[] key = new byte[Totp.KEY_BYTES];
            random.nextBytes(key);
            int seconds = random.nextInt(Integer.MAX_VALUE);
            String theirs = Child.run(
                    new ProcessBuilder(oathtool, "--totp", "-b", "-N", "@" + seconds, Base32.RFC_4648.encode(key)));
            assertThat(Totp.codeAt(key, seconds / 30)).isEqualTo(theirs.strip());
        }
    }
}
