package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;
import java.util.Optional;

/**
 * An {@link SfSessionStore} that also implements this supports {@link SfServerData}. It keeps one blob for each session, and drops it when the session ends. The rules of {@link SfSessionStore} on threads and failures apply.
 */
public interface SfServerDataStore {

    /**
     * All of a session's values.
     *
     * @param version random, and never 0
     * @param sealed nobody changes the array
     */
    @SuppressWarnings("ArrayRecordComponent") // A copy could cost megabytes.
    record Blob(long version, byte[] sealed) {}

    /** Empty if the session has none, or has ended. */
    Uni<Optional<Blob>> read(SfSessionInfo session);

    /**
     * Stores the blob if the session is alive and the stored version is the expected one, in one atomic step.
     *
     * @param expected 0 for no blob
     * @return false only if it is certain that the blob was not stored
     */
    Uni<Boolean> write(SfSessionInfo session, long expected, Blob next);

    /**
     * Gives a live session and its blob a new id, in one atomic step. False if the session has ended. An {@link
     * SfSessionStateStore} is never asked, since its sessions keep their ids.
     */
    default Uni<Boolean> move(SfSessionInfo session, String newId) {
        throw new UnsupportedOperationException("Implement move, or SfSessionStateStore");
    }
}
