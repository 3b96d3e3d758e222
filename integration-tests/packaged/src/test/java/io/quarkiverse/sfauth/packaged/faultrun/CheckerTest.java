package io.quarkiverse.sfauth.packaged.faultrun;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.packaged.faultrun.Exchange.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckerTest {
    @Test
    void itFindsEachKindOfWrongAnswerAndNoRightOne() {
        Exchange lost = new Exchange(1, Step.PAGE, 10, 20, 302);
        Exchange revived = new Exchange(1, Step.PAGE, 1201, 1210, 200);
        Exchange late = new Exchange(2, Step.SIGN_OUT, 0, 2001, 503);
        Checker checker = new Checker(
                List.of(
                        lost,
                        revived,
                        late,
                        new Exchange(1, Step.PAGE, 30, 2030, 503),
                        new Exchange(1, Step.SIGN_OUT, 100, 200, 303),
                        new Exchange(1, Step.PAGE, 150, 160, 302),
                        new Exchange(1, Step.PAGE, 1200, 1300, 200),
                        new Exchange(2, Step.PAGE, 9000, 9010, 200)),
                1000,
                2000);

        assertThat(checker.lost()).containsExactly(lost);
        assertThat(checker.revived()).containsExactly(revived);
        assertThat(checker.late()).containsExactly(late);
    }
}
