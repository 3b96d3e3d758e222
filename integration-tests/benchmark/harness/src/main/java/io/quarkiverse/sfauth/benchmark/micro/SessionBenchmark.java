package io.quarkiverse.sfauth.benchmark.micro;

import io.quarkiverse.sfauth.benchmark.Users;
import io.quarkiverse.sfauth.runtime.core.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionCodec;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.support.App;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** Sealing and opening the cookie of a desktop browser's session. */
public class SessionBenchmark extends Timing {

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
                    null,
                    Duration.ZERO),
            "1",
            reason -> {
                throw new AssertionError("The cookie was rejected: " + reason);
            });
    private final Session session = session(0);
    private final String cookie = codec.seal(session);

    @Benchmark
    public String seal() {
        return codec.seal(session);
    }

    @Benchmark
    public @Nullable Session open() {
        return codec.open(cookie, now);
    }

    private Session session(int user) {
        return codec.create(new SessionUser(Users.id(user), Users.name(user)), Users.AGENT, "127.0.0.1", false, now);
    }
}
