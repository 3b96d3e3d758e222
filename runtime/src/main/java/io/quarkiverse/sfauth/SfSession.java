package io.quarkiverse.sfauth;

import com.fasterxml.jackson.core.type.TypeReference;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * This request's session. Inject it, or name it {@code sfSession} in a template. It works on public pages too.
 *
 * <p>Data and flash messages travel in cookies, so change them before the response starts. In a WebSocket callback only
 * {@link #user()} works.
 */
public interface SfSession {
    /** The signed-in user, as an immutable value that is safe to keep after the request. */
    Optional<SfUser> user();

    /** The signed-in user's session. */
    Optional<SfSessionInfo> info();

    /**
     * A link that signs the visitor in, as a path from the host's root.
     *
     * @param returnTo the page to show afterwards, such as {@code /cart?step=2}; null or a target outside the app
     *     means the landing page
     */
    String loginUrl(@Nullable String returnTo);

    /** Where to POST to sign out, as a path from the host's root. A GET shows a page with a sign-out button. */
    String logoutUrl();

    /** As {@link #logoutUrl()}, with the page to show afterwards. Null, or a target outside the app, means the usual one. */
    String logoutUrl(@Nullable String returnTo);

    /** When the session ends however much it is used. {@link SfSessionInfo#expiresAt()} is the end of its idle time. */
    Optional<Instant> endsAt();

    /**
     * Renews the session now, once subscribed to, as for a "Stay signed in" button. {@link #info()} then has the new
     * times. Left alone, a failure is a 401 with nobody signed in, and a 503 with the store down.
     */
    Uni<Void> renew();

    /**
     * Ends the session and clears its cookies, once subscribed to. With nobody signed in it succeeds. If the store
     * cannot record the sign-out, the cookies are still cleared and the result fails; left alone, that is a 503. This node then refuses the session, and records the sign-out when the store is back.
     */
    Uni<Void> logout();

    /** A stored value. Empty when nothing has that name, or the value does not fit the type. */
    <T> Optional<T> get(String name, Class<T> type);

    /** The same for a generic type, such as {@code new TypeReference<List<Item>>() {}}. */
    <T> Optional<T> get(String name, TypeReference<T> type);

    /**
     * Stores a value as JSON until the session ends. With nobody signed in, the request ends with a 401, unless {@code session.guest-data} is on.
     *
     * @throws IllegalArgumentException if the value cannot be written as JSON or the cookie would grow too large; what
     *     was stored before stays
     * @throws IllegalStateException if the response has started
     */
    void put(String name, Object value);

    /** Removes a stored value, if there is one. */
    void remove(String name);

    /** Removes every value that {@link #put} stored. Flash messages, passes and server data stay. */
    void clear();

    /**
     * Leaves a message for the next request that calls {@link #flashes()}. Nobody needs to be signed in.
     *
     * @throws IllegalArgumentException if the cookie would grow too large; earlier messages stay
     * @throws IllegalStateException if the response has started
     */
    void flash(String name, String message);

    /** The last message of each name that earlier requests left, oldest first. They are gone after this request. */
    Map<String, String> flashes();

    /** As {@link #flashes()}, with every message of each name. When the cookie is full, a name's oldest give way. */
    Map<String, List<String>> allFlashes();

    /**
     * Gives the session a new cookie, once subscribed to. Copies of the old one stop working after {@code session.regenerate-grace}. Its id, data, passes and absolute timeout stay. With nobody signed in it does nothing. It fails if the store is down or the response has started.
     */
    Uni<Void> regenerate();

    /** The session's values in the store, for what is too large for a cookie or must not go back in time. */
    SfServerData serverData();

    /**
     * Notes that the user has passed a check, which the app has verified. With nobody signed in, the request ends with a 401.
     *
     * @throws IllegalArgumentException for {@code sign-in}, or a name that no setting defines
     * @throws IllegalStateException if the response has started
     */
    void pass(String check);

    /**
     * Takes a pass back, if the user has one.
     *
     * @throws IllegalArgumentException for a name that no setting defines
     * @throws IllegalStateException if the response has started
     */
    void withdraw(String check);

    /**
     * When the user last passed a check. Empty once its lifetime is over.
     *
     * @throws IllegalArgumentException for a name that no setting defines
     */
    Optional<Instant> passedAt(String check);
}
