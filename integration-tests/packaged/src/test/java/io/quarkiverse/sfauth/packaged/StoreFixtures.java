package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/**
 * Keys and rows as released versions wrote them. Never change a fixture: stores hold such data.
 * A new format adds a file.
 */
final class StoreFixtures {
    static final SfSessionInfo SESSION = new SfSessionInfo(
            "fixture-session-000001",
            "Zoë {李} 'a+b'",
            Instant.ofEpochMilli(1_799_996_400_000L),
            Instant.ofEpochMilli(1_800_000_000_000L),
            Instant.ofEpochMilli(1_800_007_200_000L),
            "Fixture/1 \"x\"",
            "2001:db8::1");

    static final Stored TOKEN = new Stored(
            "h",
            "t1",
            "42",
            "Ann",
            "script",
            Set.of("a", "b"),
            Instant.ofEpochSecond(1),
            Instant.ofEpochSecond(1_800_000_009),
            Optional.of(Instant.ofEpochSecond(2)));

    private StoreFixtures() {}

    /** They lie beside the cookie fixtures. */
    static String read(String file) throws IOException {
        return Files.readString(Path.of("../../deployment/src/test/resources", file));
    }
}
