package io.quarkiverse.sfauth.deployment.dev;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jboss.logging.Logger;

/** The encryption key of an app that has none, in dev and test mode. */
record DevKey(String value) {
    private static final Logger LOG = Logger.getLogger(DevKey.class);
    private static final String FILE = "sf-auth-dev.key";

    static DevKey random() {
        return new DevKey(UUID.randomUUID() + "-" + UUID.randomUUID());
    }

    /** Kept in the build folder, so that stopping dev mode signs nobody out. */
    static DevKey keptIn(Path buildFolder) {
        Path file = buildFolder.resolve(FILE);
        DevKey fresh = random();
        try {
            String kept =
                    Files.exists(file) ? Files.readString(file, ISO_8859_1).strip() : "";
            if (kept.matches("[0-9a-f-]{" + fresh.value().length() + "}")) {
                return new DevKey(kept);
            }
            // A temporary file is readable by its owner alone.
            Path written = Files.createTempFile(Files.createDirectories(buildFolder), FILE, null);
            Files.move(Files.writeString(written, fresh.value()), file, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            LOG.warnf("Cannot keep a key in %s, so stopping dev mode signs everyone out: %s", file, e);
        }
        return fresh;
    }
}
