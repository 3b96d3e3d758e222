package io.quarkiverse.sfauth.account.runtime.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GuessesTest {
    @Test
    void eachLockLastsTwiceAsLongUpToADay() {
        Guesses guesses = Guesses.NONE;
        List<Long> minutes = new ArrayList<>();
        for (int guess = 1; guess <= 45; guess++) {
            guesses = guesses.plusOne(0);
            if (guess % 5 == 0) {
                minutes.add(guesses.lockedUntil() / 60_000);
            }
        }
        assertThat(minutes).containsExactly(15L, 30L, 60L, 120L, 240L, 480L, 960L, 1440L, 1440L);
    }
}
