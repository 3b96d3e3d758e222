package io.quarkiverse.sfauth.runtime.feature.tokens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NumericChars;

class SecretsTest {
    @Property(seed = "20261224")
    void noMistypedCharacterPassesTheChecksum(
            @ForAll long seed, @ForAll @IntRange(max = 52) int at, @ForAll @AlphaChars @NumericChars char typo) {
        String secret = Secrets.create(new Random(seed));
        assertThat(secret).matches("sfa_[0-9A-Za-z]{49}").matches(Secrets::isWellFormed);
        assertThat(Secrets.isWellFormed(secret.substring(0, at) + typo + secret.substring(at + 1)))
                .isEqualTo(secret.charAt(at) == typo);
        assertThat(Secrets.isWellFormed(secret.substring(0, at))).isFalse();
    }

    /** Never change it: users hold such tokens. */
    @Example
    void aTokenOfTheFirstFormatIsWellFormed() {
        assertThat(Secrets.isWellFormed("sfa_Fixture0000000000000000000000000000000000003Bd3Q6"))
                .isTrue();
    }
}
