package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.SfFactors;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All that is stored for one user. Each reader has its own copy, which {@link Accounts#update} writes back. */
public final class Account {
    private static final int FORMAT = 1;

    final List<Credential> credentials = new ArrayList<>();
    final List<String> recoveryHashes = new ArrayList<>();
    Guesses guesses = Guesses.NONE;
    Spent spent = new Spent();
    Sweep sweep = Sweep.NONE;
    /** The latest time step whose code was accepted. */
    long lastStep;

    public boolean hasFactor() {
        return !credentials.isEmpty();
    }

    public List<Credential> credentials() {
        return List.copyOf(credentials);
    }

    public List<Credential> passkeys() {
        return ofKind(SfFactors.Kind.PASSKEY).toList();
    }

    public Optional<Credential> authenticator() {
        return ofKind(SfFactors.Kind.AUTHENTICATOR).findFirst();
    }

    public Optional<Credential> find(String id) {
        return credentials.stream().filter(one -> one.id().equals(id)).findFirst();
    }

    public int recoveryCodesLeft() {
        return recoveryHashes.size();
    }

    public Guesses guesses() {
        return guesses;
    }

    public Sweep sweep() {
        return sweep;
    }

    void replace(Credential changed) {
        credentials.replaceAll(one -> one.id().equals(changed.id()) ? changed : one);
    }

    private Stream<Credential> ofKind(SfFactors.Kind kind) {
        return credentials.stream().filter(one -> one.kind() == kind);
    }

    /** A stored format. */
    String toJson() {
        JsonArray factors = new JsonArray();
        credentials.forEach(one -> factors.add(new JsonObject()
                .put("id", one.id())
                .put("kind", one.kind().name())
                .put("name", one.name())
                .put("createdAt", one.createdAt())
                .put("lastUsedAt", one.lastUsedAt())
                .put("data", one.data())
                .put("counter", one.counter())));
        return new JsonObject()
                .put("format", FORMAT)
                .put("factors", factors)
                .put("recoveryHashes", new JsonArray(recoveryHashes))
                .put("guesses", guesses.count())
                .put("locks", guesses.locks())
                .put("lockedUntil", guesses.lockedUntil())
                .put("lastStep", lastStep)
                .put("spent", spent.toJson())
                .put("keptSession", sweep.keptSession())
                .put("sweepPending", sweep.pending())
                .put("sweptAt", sweep.doneAt())
                .encode();
    }

    /** Throws for anything that it does not know, which must never read as a user without a factor. */
    static Account parse(String text) {
        JsonObject json = new JsonObject(text);
        if (json.getInteger("format", 0) != FORMAT) {
            throw new IllegalStateException("A user's factors are stored in an unknown format");
        }
        Account account = new Account();
        for (Object item : json.getJsonArray("factors")) {
            JsonObject one = (JsonObject) item;
            account.credentials.add(new Credential(
                    one.getString("id"),
                    SfFactors.Kind.valueOf(one.getString("kind")),
                    one.getString("name"),
                    one.getLong("createdAt"),
                    one.getLong("lastUsedAt"),
                    one.getString("data"),
                    one.getLong("counter")));
        }
        json.getJsonArray("recoveryHashes").forEach(hash -> account.recoveryHashes.add((String) hash));
        account.guesses =
                new Guesses(json.getInteger("guesses"), json.getInteger("locks"), json.getLong("lockedUntil"));
        account.lastStep = json.getLong("lastStep");
        account.sweep =
                new Sweep(json.getString("keptSession"), json.getBoolean("sweepPending"), json.getLong("sweptAt"));
        account.spent = Spent.parse(json.getJsonObject("spent"));
        return account;
    }
}
