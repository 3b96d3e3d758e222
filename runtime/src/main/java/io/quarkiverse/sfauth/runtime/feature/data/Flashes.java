package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One request's view of the flash cookie. */
public final class Flashes {

    /** Past this, earlier requests' replaced messages give way: an app may never read them. */
    private static final int UNREAD_CHARS = 1500;

    private final DataCookies cookies;
    private @Nullable List<Map.Entry<String, String>> received;
    private List<Map.Entry<String, String>> added = List.of();
    private @Nullable List<Map.Entry<String, String>> written;
    private boolean read;

    Flashes(DataCookies cookies) {
        this.cookies = cookies;
    }

    public synchronized void add(String name, String message) {
        cookies.requireUnsent();
        List<Map.Entry<String, String>> next = new ArrayList<>(added);
        next.add(Map.entry(name, message));
        int room = cookies.room(Purpose.FLASH, 0);
        List<Map.Entry<String, String>> all = new ArrayList<>(read ? List.of() : received());
        int earlier = all.size();
        all.addAll(next);
        write(fitted(fitted(all, earlier, Math.min(room, UNREAD_CHARS)), Integer.MAX_VALUE, room), room);
        added = fitted(next, Integer.MAX_VALUE, room);
    }

    /** The room that replaced messages take, which the session's values may claim. */
    synchronized int spareChars() {
        return SessionDataCodec.sealedChars(waiting())
                - SessionDataCodec.sealedChars(fitted(waiting(), Integer.MAX_VALUE, 0));
    }

    synchronized void makeRoom() {
        List<Map.Entry<String, String>> kept = fitted(waiting(), Integer.MAX_VALUE, cookies.room(Purpose.FLASH, 0));
        if (kept.size() < waiting().size()) {
            write(kept, Sealer.MAX_CHARS);
        }
    }

    private void write(List<Map.Entry<String, String>> messages, int room) {
        cookies.write(Purpose.FLASH, "", messages, room);
        written = messages;
    }

    private List<Map.Entry<String, String>> waiting() {
        return written != null ? written : received();
    }

    /** Every message of each name. The cookie keeps only those that this request adds. */
    public synchronized Map<String, List<String>> take() {
        // Nobody may ever see the answer to a HEAD or a prefetch.
        if (!read && !cookies.isPreview()) {
            if (!received().isEmpty()) {
                write(added, Sealer.MAX_CHARS);
            }
            read = true;
        }
        return Collections.unmodifiableMap(received().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getValue, Collectors.toUnmodifiableList()))));
    }

    public Map<String, String> takeLast() {
        Map<String, String> last = new LinkedHashMap<>();
        take().forEach((name, messages) -> last.put(name, messages.get(messages.size() - 1)));
        return Collections.unmodifiableMap(last);
    }

    synchronized void drop() {
        received = List.of();
        written = null;
        added = List.of();
        cookies.drop(Purpose.FLASH);
    }

    private List<Map.Entry<String, String>> received() {
        if (received == null) {
            received = cookies.open(Purpose.FLASH, "").all();
        }
        return received;
    }

    /** Messages that a later one of their name has replaced give way, oldest first, among the first so many. */
    private static List<Map.Entry<String, String>> fitted(
            List<Map.Entry<String, String>> messages, int among, int room) {
        List<Map.Entry<String, String>> kept = new ArrayList<>(messages);
        int at = 0;
        for (int seen = 0;
                seen < Math.min(among, messages.size()) && SessionDataCodec.sealedChars(kept) > room;
                seen++) {
            String name = kept.get(at).getKey();
            if (kept.stream().skip(at + 1L).anyMatch(later -> later.getKey().equals(name))) {
                kept.remove(at);
            } else {
                at++;
            }
        }
        return kept;
    }
}
