package io.quarkiverse.sfauth.runtime.core.request;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.vertx.core.http.impl.HttpUtils;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PathReadingsTest {

    /** The guard is only as good as its agreement with the handlers behind it. */
    @Test
    void dotsResolveAsInVertxForEveryPathOfUpToTenCharacters() {
        compareFrom("/", 9);
    }

    private static void compareFrom(String path, int more) {
        assertThat(PathReadings.withoutDots(path)).as(path).isEqualTo(HttpUtils.removeDots(path));
        if (more > 0) {
            List.of("/", ".", "a").forEach(next -> compareFrom(path + next, more - 1));
        }
    }

    @Test
    void aPathIsDecodedOnceHoweverManyRulesAskAboutIt() {
        String path = "/a/..%2fb;c/%2e/" + "x".repeat(500);
        assertThat(PathReadings.of(path)).hasSizeGreaterThan(4).isSameAs(PathReadings.of(path));
    }

    @Test
    void theLongestOfManyPatternsIsFound() {
        PathTable<Integer> table = new PathTable<>();
        table.put("", new PathPattern("", true), -1);
        IntStream.range(0, 10_000).forEach(number -> table.put("", new PathPattern("/p/" + number, true), number));
        assertThat(List.of("/p/9999", "/p/12/", "/p/123/a/long/way/down", "/p/1x", "/p", "/"))
                .map(table::find)
                .containsExactly(9999, 12, 123, -1, -1, -1);
    }
}
