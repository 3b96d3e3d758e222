package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One request's view of a cookie of named texts that opens only for its owner, usually a session's id. It is opened when first asked for, and written only on a change. */
public final class BoundValues {

    private final DataCookies cookies;
    private final Purpose purpose;
    private @Nullable String owner;
    private Map<String, String> values = Map.of();
    private boolean dropped;

    public BoundValues(DataCookies cookies, Purpose purpose) {
        this.cookies = cookies;
        this.purpose = purpose;
    }

    /** A cookie with an old key is sealed again. */
    public synchronized Map<String, String> of(String wanted) {
        if (!wanted.equals(owner)) {
            SessionDataCodec.Entries opened =
                    dropped ? new SessionDataCodec.Entries(List.of(), false) : cookies.open(purpose, wanted);
            Map<String, String> byName = new LinkedHashMap<>();
            opened.all().forEach(entry -> byName.put(entry.getKey(), entry.getValue()));
            owner = wanted;
            values = byName;
            if (opened.oldKey()) {
                cookies.write(purpose, wanted, opened.all(), Sealer.MAX_CHARS);
            }
        }
        return values;
    }

    public synchronized void change(String wanted, int room, Consumer<Map<String, String>> edit) {
        Map<String, String> next = new LinkedHashMap<>(of(wanted));
        edit.accept(next);
        if (!next.equals(values)) {
            cookies.requireUnsent();
            // Making the cookie smaller always works, even if the others have grown since.
            cookies.write(
                    purpose,
                    wanted,
                    next.entrySet(),
                    values.isEmpty() ? room : Math.max(room, cookies.present(purpose)));
            values = next;
        }
    }

    /** Hands one owner's values to another, and drops anyone else's. */
    public synchronized void move(String from, String to) {
        if (!from.equals(to)) {
            replace(to, of(from));
        }
    }

    synchronized void replace(String to, Map<String, String> kept) {
        drop();
        owner = to;
        values = kept;
        if (!kept.isEmpty()) {
            cookies.write(purpose, to, kept.entrySet(), Sealer.MAX_CHARS);
        }
    }

    public synchronized void drop() {
        dropped = true;
        values = Map.of();
        cookies.drop(purpose);
    }
}
