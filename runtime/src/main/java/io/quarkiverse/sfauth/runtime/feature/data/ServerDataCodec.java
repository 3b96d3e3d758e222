package io.quarkiverse.sfauth.runtime.feature.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The stored format of server data: pairs of long texts, a name and then its JSON, sealed as one. */
final class ServerDataCodec {

    private static final BoundedLog LOG = new BoundedLog(ServerDataCodec.class);
    static final String SETTING = Values.PREFIX + "session.server-data.max-size";

    /** @param version of the blob, or 0 for none */
    record Stored(long version, Map<String, String> values, boolean oldKey) {}

    private final Sealer sealer;
    private final int maxBytes;
    private final SecureRandom random = new SecureRandom();

    ServerDataCodec(Sealer sealer, int maxBytes) {
        this.sealer = sealer;
        this.maxBytes = maxBytes;
    }

    Stored open(SfSessionInfo session, Optional<Blob> found) {
        Map<String, String> values = new LinkedHashMap<>();
        if (found.isEmpty()) {
            return new Stored(0, values, false);
        }
        if (sealer.openBytes(Purpose.SERVER_DATA, context(session), found.get().sealed())
                instanceof Opening.Opened opened) {
            while (opened.fields().hasMore()) {
                values.put(opened.fields().longText(), opened.fields().longText());
            }
            return new Stored(found.get().version(), values, opened.oldKey());
        }
        // An error would last until the user signs out.
        LOG.warnf("The server data of session %s was altered, or its key is gone, so it counts as empty", session.id());
        return new Stored(found.get().version(), values, false);
    }

    /** Making the data smaller always works, even if the limit has been lowered. */
    Blob seal(SfSessionInfo session, Map<String, String> values, Stored before) {
        long bytes = bytes(values);
        if (bytes > maxBytes && bytes > bytes(before.values())) {
            throw new IllegalArgumentException("The session's server data would take " + bytes + " bytes, and "
                    + SETTING + " allows " + maxBytes + ". Nothing was changed.");
        }
        FieldWriter fields = new FieldWriter();
        values.forEach((name, json) -> fields.longText(name).longText(json));
        return new Blob(
                random.nextLong() | 1, sealer.sealBytes(Purpose.SERVER_DATA, context(session), fields.toBytes()));
    }

    private static long bytes(Map<String, String> values) {
        return values.entrySet().stream()
                .mapToLong(value -> (long) value.getKey().getBytes(UTF_8).length
                        + value.getValue().getBytes(UTF_8).length)
                .sum();
    }

    /** Not the id, so that the store alone can give a session a new one, atomically. */
    private static String context(SfSessionInfo session) {
        return session.createdAt().toEpochMilli() + ":" + session.userId();
    }
}
