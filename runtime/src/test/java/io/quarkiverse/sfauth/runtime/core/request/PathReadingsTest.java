package io.quarkiverse.sfauth.runtime.core.request;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.http.impl.HttpUtils;
import java.util.List;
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
}
