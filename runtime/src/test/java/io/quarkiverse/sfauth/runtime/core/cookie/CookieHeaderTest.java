package io.quarkiverse.sfauth.runtime.core.cookie;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader.Cookie;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CookieHeaderTest {
    private static final List<String> PIECES = List.of("sf", "sf", "s", "x", "=", "=", ";", ";", " ", "\t", ",");

    @Test
    void ourNameInsideAnotherCookieIsNotOurCookie() {
        assertThat(CookieHeader.startingWith("sf", List.of("a=sf=1; xsf=2; b=c sf=3;\tsf=4", "sf_data=5;sf")))
                .containsExactly(new Cookie("sf", "4"), new Cookie("sf_data", "5"));
    }

    @Test
    void itFindsWhatSplittingTheHeaderFinds() {
        Random random = new Random(6265);
        for (int i = 0; i < 20_000; i++) {
            String header = random.ints(random.nextInt(14), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
            List<Cookie> split = Stream.of(header.split(";", -1))
                    .map(pair -> pair.stripLeading().split("=", 2))
                    .filter(parts -> parts.length == 2 && parts[0].startsWith("sf"))
                    .map(parts -> new Cookie(parts[0], parts[1].trim()))
                    .toList();
            assertThat(CookieHeader.startingWith("sf", List.of(header)))
                    .as(header)
                    .isEqualTo(split);
        }
    }
}
