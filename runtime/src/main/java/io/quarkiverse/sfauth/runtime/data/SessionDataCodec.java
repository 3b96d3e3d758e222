package io.quarkiverse.sfauth.runtime.data;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.cookie.Opening;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.session.Session;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stored format of data and flash cookies: pairs of texts, a name and then its value. Data values are JSON. */
@Singleton
public final class SessionDataCodec {
    record Entries(Map<String, String> byName, boolean oldKey) {}

    private final Sealer sealer;
    private final long absoluteMillis;
    private final ValueJson json = new ValueJson();

    SessionDataCodec(Sealer sealer, Settings settings) {
        this.sealer = sealer;
        this.absoluteMillis = settings.session().absoluteTimeout().toMillis();
    }

    /** Data is written rarely, so its cookie lasts as long as the session possibly can. */
    long lifeMillis(Session session, long now) {
        return session.info().createdAt().toEpochMilli() + absoluteMillis - now;
    }

    /** The entries of the first value that opens, or none. */
    Entries open(Purpose purpose, String context, List<String> values) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (String value : values) {
            if (sealer.open(purpose, context, value) instanceof Opening.Opened opened) {
                while (opened.fields().hasMore()) {
                    entries.put(opened.fields().text(), opened.fields().text());
                }
                return new Entries(entries, opened.oldKey());
            }
        }
        return new Entries(entries, false);
    }

    String seal(Purpose purpose, String context, Map<String, String> entries, int maxChars) {
        FieldWriter fields = new FieldWriter();
        entries.forEach((name, value) -> fields.text(name).text(value));
        byte[] plain = fields.toBytes();
        int chars = Sealer.sealedChars(plain.length);
        if (chars > maxChars) {
            throw new IllegalArgumentException("Too large for the session's cookies: it needs " + chars
                    + " bytes once sealed, and " + Math.max(0, maxChars)
                    + " are free. Keep large values in a database, and only their ids in the session.");
        }
        return sealer.seal(purpose, context, plain);
    }

    ValueJson json() {
        return json;
    }
}
