package io.quarkiverse.sfauth.account.runtime.store;

import io.quarkiverse.sfauth.account.SfFactorStore;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** For dev and test mode. */
public final class MemoryFactorStore implements SfFactorStore {
    /** Static, so that factors outlive a live reload, as sessions do. */
    static final MemoryFactorStore OF_DEV_MODE = new MemoryFactorStore();

    private final Map<String, Entry> entries = new HashMap<>();

    @Override
    public synchronized Optional<Entry> find(String userId) {
        return Optional.ofNullable(entries.get(userId));
    }

    @Override
    public synchronized boolean insert(String userId, Entry entry) {
        return entries.putIfAbsent(userId, entry) == null;
    }

    @Override
    public synchronized boolean replace(String userId, long version, Entry entry) {
        Entry old = entries.get(userId);
        return old != null && old.version() == version && entries.replace(userId, old, entry);
    }

    @Override
    public synchronized void delete(String userId) {
        entries.remove(userId);
    }
}
