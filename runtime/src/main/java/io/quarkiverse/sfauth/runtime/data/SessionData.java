package io.quarkiverse.sfauth.runtime.data;

import io.quarkiverse.sfauth.runtime.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.vertx.core.http.HttpServerResponse;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request's view of the data and flash cookies. Each is opened when first asked for, and written only on a change.
 */
public final class SessionData {
    private final Supplier<Visit> visits;
    private final ResponseCookies cookies;
    private final HttpServerResponse response;
    private final SessionDataCodec codec;

    private @Nullable Map<String, String> values;
    private @Nullable Map<String, String> receivedFlashes;
    private Map<String, String> newFlashes = Map.of();
    private boolean flashesRead;

    public SessionData(
            Supplier<Visit> visits, ResponseCookies cookies, HttpServerResponse response, SessionDataCodec codec) {
        this.visits = visits;
        this.cookies = cookies;
        this.response = response;
        this.codec = codec;
    }

    /** The owner, here and below, is what the data is bound to: the session's id. */
    public synchronized <T> Optional<T> get(String owner, String name, Class<T> type) {
        String json = values(owner).get(name);
        return json == null ? Optional.empty() : codec.json().read(json, type);
    }

    public synchronized void put(String owner, String name, Object value) {
        String json = codec.json().write(value);
        change(owner, next -> next.put(name, json));
    }

    public synchronized void remove(String owner, String name) {
        change(owner, next -> next.remove(name));
    }

    public synchronized void flash(String name, String message) {
        requireUnsent();
        Map<String, String> added = new LinkedHashMap<>(newFlashes);
        added.put(name, message);
        Map<String, String> all = new LinkedHashMap<>(flashesRead ? Map.of() : receivedFlashes());
        all.putAll(added);
        write(Purpose.FLASH, "", all, room(Purpose.FLASH, Purpose.DATA));
        newFlashes = added;
    }

    public synchronized Map<String, String> flashes() {
        Map<String, String> received = receivedFlashes();
        if (!flashesRead && !received.isEmpty()) {
            write(Purpose.FLASH, "", newFlashes, Sealer.MAX_CHARS);
        }
        flashesRead = true;
        return Collections.unmodifiableMap(received);
    }

    /** On signing in or out. */
    public synchronized void drop() {
        values = Map.of();
        receivedFlashes = Map.of();
        newFlashes = Map.of();
        for (Purpose purpose : List.of(Purpose.DATA, Purpose.FLASH)) {
            if (cookies.requestBytes(purpose) > 0) {
                cookies.clear(cookies.style().name(purpose));
            }
        }
    }

    public synchronized void resealIfOld(Session session) {
        values = values(session.info().id());
    }

    private Map<String, String> values(String owner) {
        if (values == null) {
            SessionDataCodec.Entries opened =
                    codec.open(Purpose.DATA, owner, visits.get().cookies().values(Purpose.DATA));
            values = opened.byName();
            if (opened.oldKey()) {
                write(Purpose.DATA, owner, values, Sealer.MAX_CHARS);
            }
        }
        return values;
    }

    private Map<String, String> receivedFlashes() {
        if (receivedFlashes == null) {
            receivedFlashes = codec.open(
                            Purpose.FLASH, "", visits.get().cookies().values(Purpose.FLASH))
                    .byName();
        }
        return receivedFlashes;
    }

    private void change(String owner, Consumer<Map<String, String>> edit) {
        Map<String, String> next = new LinkedHashMap<>(values(owner));
        edit.accept(next);
        if (!next.equals(values)) {
            requireUnsent();
            // Making the cookie smaller always works, even if the others have grown since.
            int room = Math.max(
                    room(Purpose.DATA, Purpose.FLASH), Math.min(valueChars(Purpose.DATA), maxChars(Purpose.DATA)));
            write(Purpose.DATA, owner, next, room);
            values = next;
        }
    }

    private void write(Purpose purpose, String context, Map<String, String> entries, int maxChars) {
        CookieStyle style = cookies.style();
        String name = style.name(purpose);
        if (entries.isEmpty()) {
            cookies.clear(name);
            return;
        }
        String value = codec.seal(purpose, context, entries, maxChars);
        Visit visit = visits.get();
        Session session = purpose == Purpose.DATA ? visit.session() : null;
        cookies.set(
                name,
                value,
                session == null
                        ? style.setUntilClosed(name, value)
                        : style.setForSession(name, value, codec.lifeMillis(session, visit.now())));
    }

    /** The longest value that keeps all our cookies within their budget. */
    private int room(Purpose purpose, Purpose other) {
        int taken = CookieStyle.LOGIN_BUDGET_BYTES
                + cookies.requestBytes(Purpose.SESSION)
                + cookies.requestBytes(other)
                + nameBytes(purpose);
        return Math.min(CookieStyle.TOTAL_BUDGET_BYTES - taken, maxChars(purpose));
    }

    private int maxChars(Purpose purpose) {
        return cookies.style().maxValueChars(cookies.style().name(purpose));
    }

    private int valueChars(Purpose purpose) {
        return cookies.requestBytes(purpose) - nameBytes(purpose);
    }

    private int nameBytes(Purpose purpose) {
        return CookieStyle.requestBytes(cookies.style().name(purpose), 0);
    }

    private void requireUnsent() {
        if (response.headWritten()) {
            throw new IllegalStateException("The response has started, so the session's cookies can no longer change");
        }
    }
}
