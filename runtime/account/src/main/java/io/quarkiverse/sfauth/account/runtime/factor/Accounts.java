package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.account.runtime.store.FactorStoreCalls;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads and changes users' accounts. Every failure is a {@link StoreUnavailableException}. */
@Singleton
public final class Accounts {
    private static final int MAX_ATTEMPTS = 32;

    private record Versioned(Account account, @Nullable Long version) {}

    private final FactorStoreCalls store;

    Accounts(FactorStoreCalls store) {
        this.store = store;
    }

    /** Does not block. */
    public CompletableFuture<Account> fetch(String userId) {
        return load(userId).thenApply(Versioned::account);
    }

    public Account read(String userId) {
        return await(fetch(userId));
    }

    /**
     * Applies a change atomically across nodes. If another write comes between, the change runs again on the newer
     * account, so it must have no other effect.
     */
    <T> T update(String userId, Function<Account, T> change) {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Versioned found = await(load(userId));
            String before = found.account().toJson();
            T result = change.apply(found.account());
            String after = found.account().toJson();
            if (after.equals(before) || save(userId, found.version(), after)) {
                return result;
            }
        }
        throw new StoreUnavailableException(new IllegalStateException("Too many writes to one user's factors at once"));
    }

    /** Does not block. Gives what was there; an entry that cannot be read goes too. */
    CompletableFuture<List<Credential>> delete(String userId) {
        return store.call(factors -> {
            Optional<SfFactorStore.Entry> entry = factors.find(userId);
            factors.delete(userId);
            try {
                return entry.map(found -> Account.parse(found.data()).credentials())
                        .orElse(List.of());
            } catch (RuntimeException unreadable) {
                return List.of();
            }
        });
    }

    private CompletableFuture<Versioned> load(String userId) {
        return store.call(factors -> factors.find(userId)
                .map(entry -> new Versioned(Account.parse(entry.data()), entry.version()))
                .orElseGet(() -> new Versioned(new Account(), null)));
    }

    private boolean save(String userId, @Nullable Long version, String json) {
        // Not a counter, which would start again after a reset and let a late write through.
        SfFactorStore.Entry entry =
                new SfFactorStore.Entry(ThreadLocalRandom.current().nextLong(), json);
        return await(store.call(
                factors -> version == null ? factors.insert(userId, entry) : factors.replace(userId, version, entry)));
    }

    private static <T> T await(CompletableFuture<T> call) {
        try {
            return call.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof StoreUnavailableException down ? down : e;
        }
    }
}
