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
                10_000,
                2000);

        assertThat(checker.lost()).containsExactly(lost);
        assertThat(checker.revived()).containsExactly(revived);
        assertThat(checker.late()).containsExactly(late);
    }

    @Test
    void itJudgesOldCookiesDataAndTokens() {
        Exchange pastTheGrace = new Exchange(1, Step.PAGE_WITH_OLD_COOKIE, 11_011, 11_020, 200, 1);
        Exchange staleData = new Exchange(1, Step.READ_DATA, 60, 70, 200, 1);
        Exchange refusedRegeneration = new Exchange(1, Step.REGENERATE, 80, 90, 401, 3);
        Exchange refusedToken = new Exchange(1, Step.USE_TOKEN, 80, 90, 401);
        Exchange revokedToken = new Exchange(1, Step.USE_TOKEN, 1111, 1120, 200);
        Checker checker = new Checker(
                List.of(
                        pastTheGrace,
                        staleData,
                        refusedRegeneration,
                        refusedToken,
                        revokedToken,
                        new Exchange(1, Step.REGENERATE, 0, 10, 204, 1),
                        new Exchange(1, Step.REGENERATE, 20, 30, 503, 2),
                        new Exchange(1, Step.PAGE_WITH_OLD_COOKIE, 11_010, 11_020, 200, 1),
                        new Exchange(1, Step.PAGE_WITH_OLD_COOKIE, 20_000, 20_010, 200, 2),
                        new Exchange(1, Step.WRITE_DATA, 40, 50, 204, 2),
                        new Exchange(1, Step.WRITE_DATA, 51, 52, 503, 3),
                        new Exchange(1, Step.READ_DATA, 60, 70, 200, 2),
                        new Exchange(1, Step.READ_DATA, 71, 72, 200, 3),
                        new Exchange(1, Step.REVOKE_TOKEN, 100, 110, 204),
                        new Exchange(1, Step.USE_TOKEN, 105, 106, 401),
                        new Exchange(1, Step.USE_TOKEN, 1110, 1120, 200)),
                1000,
                10_000,
                2000);

        assertThat(checker.lost()).containsExactly(staleData, refusedRegeneration, refusedToken);
        assertThat(checker.revived()).containsExactly(pastTheGrace, revokedToken);
    }
}
