package io.quarkiverse.sfauth.benchmark.micro;

import io.quarkiverse.sfauth.benchmark.Users;
import io.quarkiverse.sfauth.runtime.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.SessionCodec;
import io.quarkiverse.sfauth.runtime.session.SessionUser;
import io.quarkiverse.sfauth.support.App;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** Sealing and opening the cookie of a desktop browser's session. */
public class SessionBenchmark extends Timing {
    /** A power of two, and so many that the codec remembers only one in eight. */
    private static final int SESSIONS = 262_144;

    private final long now = System.currentTimeMillis();
    private final SessionCodec codec = new SessionCodec(
            new Sealer(List.of(App.KEY)),
            new SessionSettings(
                    Duration.ofHours(2),
                    Duration.ofHours(24),
                    "1",
                    false,
                    false,
                    "sf_auth",
                    List.of(),
                    true,
                    null,
                    false,
                    1),
            reason -> {
                throw new AssertionError("The cookie was rejected: " + reason);
            });
    private final Session session = session(0);
    private final String[] cookies = IntStream.range(0, SESSIONS)
            .mapToObj(this::session)
            .map(codec::seal)
            .toArray(String[]::new);
    private final byte[] firstCookie = cookies[0].getBytes(StandardCharsets.ISO_8859_1);
    private int turn;

    @Benchmark
    public String seal() {
        return codec.seal(session);
    }

    @Benchmark
    public @Nullable Session open() {
        return codec.open(cookies[turn++ & (SESSIONS - 1)], now);
    }

    /** A copy, as a request brings one: the same object would be equal without a look at its characters. */
    @Benchmark
    public @Nullable Session openAgain() {
        return codec.open(new String(firstCookie, StandardCharsets.ISO_8859_1), now);
    }

    private Session session(int user) {
        return codec.create(new SessionUser(Users.id(user), Users.name(user)), Users.AGENT, "127.0.0.1", false, now);
    }
}
