package io.quarkiverse.sfauth.runtime.core.signin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class FailureLimitTest {
    /** Runs in a JVM of its own, for the heap's sake. */
    static final class Flood {
        public static void main(String[] arguments) {
            for (int maxFailures : new int[] {1, 3}) {
                FailureLimit limit = new FailureLimit(maxFailures, Duration.ofMinutes(1), () -> 0);
                for (int i = 0; i < 1_000_000; i++) {
                    fail(
                            limit,
                            "2001:db8:" + Integer.toHexString(i >> 16) + ":" + Integer.toHexString(i & 0xffff) + "::1");
                }
                assertThat(limit.begin("2001:db9::1")).isZero();
                assertThat(limit.begin("192.0.2.1")).isZero();
            }
        }

        private Flood() {}
    }

    private static void fail(FailureLimit limit, String address) {
        assertThat(limit.begin(address)).isZero();
        limit.end(address, true);
    }

    @Test
    void aMillionFailingAddressesFit64MegabytesAndLockNobodyElseOut() throws Exception {
        Process flood = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Flood.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(flood.getInputStream().readAllBytes(), UTF_8);
        assertThat(flood.waitFor()).as(output).isZero();
    }

    @Test
    void aFloodOfSingleFailuresLiftsNoLock() {
        FailureLimit limit = new FailureLimit(2, Duration.ofMinutes(1), () -> 0);
        fail(limit, "192.0.2.1");
        fail(limit, "::ffff:192.0.2.1");
        for (int i = 0; i < 2 * FailureLimit.MAX_ADDRESSES; i++) {
            fail(limit, "10.0." + (i >> 8) + "." + (i & 0xff));
        }
        assertThat(limit.begin("192.0.2.1")).isEqualTo(60);
    }
}
