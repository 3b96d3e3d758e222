package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What one request's cookies hold beside the session: values and flash messages. An owner is what values are bound to. */
public final class SessionData {

    /** The callback sets them beside the session's cookie, and that response must fit nginx's 4 KB. */
    private static final int MAX_GUEST_CHARS = 2500;

    private final DataCookies cookies;
    private final BoundValues values;
    private final BoundValues guests;
    private final Flashes flashes;

    SessionData(DataCookies cookies) {
        this.cookies = cookies;
        this.values = new BoundValues(cookies, Purpose.DATA);
        this.guests = new BoundValues(cookies, Purpose.GUEST_DATA);
        this.flashes = new Flashes(cookies);
    }

    public <T> Optional<T> get(String owner, String name, Type type) {
        String json = (cookies.codec.isGuest(owner) ? guests : values).of(owner).get(name);
        return json == null ? Optional.empty() : cookies.codec.json().read(json, type);
    }

    public void put(String owner, String name, Object value) {
        String json = cookies.codec.json().write(value);
        change(owner, next -> next.put(name, json));
    }

    public void remove(String owner, String name) {
        change(owner, next -> next.remove(name));
    }

    public void clear(String owner) {
        change(owner, Map::clear);
    }

    public Flashes flashes() {
        return flashes;
    }

    /** On signing in, which keeps only a guest's values. */
    public void start(Session session) {
        values.replace(session.id(), cookies.codec.guest().map(guests::of).orElse(Map.of()));
        guests.drop();

        flashes.drop();
    }

    /** The session has a new id. */
    public void move(Session from, Session to) {
        values.move(from.id(), to.id());
    }

    /** On signing out. */
    public void drop() {
        guests.drop();
        values.drop();

        flashes.drop();
    }

    /** Sets the values' cookie again, so that it lasts as long as the session now can. */
    void extend(Session session) {
        values.replace(session.id(), values.of(session.id()));
    }

    /** Opens the values, which seals them again if their key is an old one. */
    void open(Session session) {
        values.of(session.id());
    }

    private void change(String owner, Consumer<Map<String, String>> edit) {
        int room = cookies.room(Purpose.DATA, flashes.spareChars());
        if (cookies.codec.isGuest(owner)) {
            guests.change(owner, Math.min(room, MAX_GUEST_CHARS), edit);
        } else {
            values.change(owner, room, edit);
            // A guest's late response may have left one.
            guests.drop();
        }
        flashes.makeRoom();
    }
}
