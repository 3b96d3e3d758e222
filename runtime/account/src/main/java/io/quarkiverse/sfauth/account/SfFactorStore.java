package io.quarkiverse.sfauth.account;

import java.util.Optional;

/**
 * Keeps one text for each user, which holds the factors, the recovery codes' hashes and the count of guesses. A bean of
 * this type replaces the SQL table.
 *
 * <p>A user whom the store does not find signs in with no second factor. So it must be durable, and must never answer
 * from a cache or a replica that may lag. When in doubt, throw: any exception means an outage, and nobody gets in.
 *
 * <p>The methods run on threads of the extension, in a request scope of their own, and may block. User ids compare
 * exactly, case and spaces included.
 */
public interface SfFactorStore {
    /**
     * One user's text.
     *
     * @param version changes with each write, in no order
     * @param data JSON of up to 100,000 characters, to keep as it is
     */
    record Entry(long version, String data) {}

    /** The entry of the latest write on any node. */
    Optional<Entry> find(String userId);

    /** Stores the entry if the user has none, in one atomic step. False if there is one. */
    boolean insert(String userId, Entry entry);

    /** Replaces the user's entry if it still has that version, in one atomic step. False if not, or if there is none. */
    boolean replace(String userId, long version, Entry entry);

    /** Deletes the user's entry. Deleting what is absent succeeds. */
    void delete(String userId);
}
