package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The stored format of data and flash cookies: pairs of texts, a name and then its value. Data values are JSON, and a guest's follow their expiry. A flash's name may repeat. */
@Singleton
public final class SessionDataCodec {

    record Entries(List<Map.Entry<String, String>> all, boolean oldKey) {}

    private final Sealer sealer;
    private final SessionSettings settings;
    private final ValueJson json;
    private final Optional<String> guest;

    SessionDataCodec(Sealer sealer, Settings settings, ValueJson json, DataSettings data) {

        this.sealer = sealer;
        this.settings = settings.session();
        this.json = json;
        this.guest = data.guestData() ? Optional.of("guest:" + this.settings.cookieName()) : Optional.empty();
    }

    /** What every guest's data is bound to, if guests may have any. No session's id holds a colon. */
    public Optional<String> guest() {
        return guest;
    }

    long guestMillis() {
        return settings.absoluteTimeout().toMillis();
    }

    /** The entries of the first value that opens, or none. */
    Entries open(Purpose purpose, String context, List<String> values, long now) {
        for (String value : values) {
            if (isGuest(context) && sealer.open(Purpose.GUEST_DATA, context, value) instanceof Opening.Opened opened) {
                if (now < opened.fields().number()) {
                    return entriesOf(opened);
                }
            } else if (sealer.open(purpose, context, value) instanceof Opening.Opened opened) {
                // Also a guest's cookie of the first format, which has no expiry.
                return entriesOf(opened);
            }
        }
        return new Entries(List.of(), false);
    }

    boolean isGuest(String owner) {
        return guest().filter(owner::equals).isPresent();
    }

    private static Entries entriesOf(Opening.Opened opened) {
        List<Map.Entry<String, String>> entries = new ArrayList<>();
        while (opened.fields().hasMore()) {
            entries.add(Map.entry(opened.fields().text(), opened.fields().text()));
        }
        return new Entries(entries, opened.oldKey());
    }

    static int sealedChars(Collection<Map.Entry<String, String>> entries) {
        return Sealer.sealedChars(plain(new FieldWriter(), entries).length);
    }

    String seal(
            Purpose purpose, String context, Collection<Map.Entry<String, String>> entries, int maxChars, long now) {
        boolean ofGuest = isGuest(context);
        byte[] plain = plain(ofGuest ? new FieldWriter().number(now + guestMillis()) : new FieldWriter(), entries);
        int chars = Sealer.sealedChars(plain.length);
        if (chars > maxChars) {
            throw new IllegalArgumentException("Too large for the session's cookies: it needs " + chars
                    + " bytes once sealed, and " + Math.max(0, maxChars)
                    + " are free. Keep large values in SfSession.serverData(), which holds up to "
                    + ServerDataCodec.SETTING + ".");
        }
        return sealer.seal(ofGuest ? Purpose.GUEST_DATA : purpose, context, plain);
    }

    ValueJson json() {
        return json;
    }

    private static byte[] plain(FieldWriter fields, Collection<Map.Entry<String, String>> entries) {
        entries.forEach(entry -> fields.text(entry.getKey()).text(entry.getValue()));
        return fields.toBytes();
    }
}
