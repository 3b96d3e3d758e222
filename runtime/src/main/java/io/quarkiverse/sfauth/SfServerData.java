package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.function.Function;

/**
 * A session's values in the store, as sealed JSON. They end with the session.
 *
 * <p>Nothing happens until a result is subscribed to. Left alone, a result that fails is a 401 when nobody is signed in, and a 503 when the store is down; a write that ends in a 503 may have been made.
 */
public interface SfServerData {

    /** Empty when nothing has that name, or the value does not fit the type. */
    <T> Uni<Optional<T>> get(String name, Class<T> type);

    /**
     * Stores a value. Fails with {@link IllegalArgumentException} if it cannot be written as JSON, or all values together would pass {@code session.server-data.max-size}; what was stored stays.
     */
    Uni<Void> put(String name, Object value);

    /**
     * Replaces a value atomically, across nodes too, and gives the new one. It fails as {@link #put} does.
     *
     * @param change may run again, and on another thread: it must not block, use server data, or have effects of its own
     */
    <T> Uni<T> update(String name, Class<T> type, Function<Optional<T>, T> change);

    /** Removes a value, if there is one. */
    Uni<Void> remove(String name);
}
