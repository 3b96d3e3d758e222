package io.quarkiverse.sfauth.packaged.model;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * A real store, with a journal of what it did and told this node. It can fail one write, and hold back the node's
 * repeat of it. The node has one event loop, and all but {@link #note} runs there.
 */
public final class ObservedStore implements SfSessionStore, SfSessionStateStore, SfServerDataStore {
    static final String IN_REQUEST = "model.in-request";

    public enum Fault {
        NONE,
        REFUSED,
        /** The store makes the write, and its answer is lost. */
        UNANSWERED
    }

    private final SfSessionStore sessions;
    private final SfSessionStateStore states;
    private final SfServerDataStore data;
    private final Queue<String> journal = new ConcurrentLinkedQueue<>();
    private final List<Future<?>> running = new ArrayList<>();
    private final List<Supplier<Uni<?>>> replayable = new ArrayList<>();
    private Fault next = Fault.NONE;
    private String failed = "";
    private CompletableFuture<Boolean> repeatCame = new CompletableFuture<>();
    private CompletableFuture<Void> repeatMayGo = new CompletableFuture<>();

    <S extends SfSessionStore & SfSessionStateStore & SfServerDataStore> ObservedStore(S real) {
        this.sessions = real;
        this.states = real;
        this.data = real;
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        return change("add " + session.id() + " " + session.userId(), () -> sessions.add(session));
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        return sessions.isAlive(session);
    }

    @Override
    public Uni<Optional<State>> find(SfSessionInfo session) {
        return run(() -> states.find(session))
                .invoke(state -> note("found " + session.id() + " "
                        + state.map(State::generation).orElse(Long.MAX_VALUE)));
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        return replayableChange("renew " + session.id(), () -> sessions.renew(session));
    }

    @Override
    public Uni<Void> raise(SfSessionInfo session, long generation, Instant at) {
        return replayableChange(
                "raise " + session.id() + " " + generation + " " + at.toEpochMilli(),
                () -> states.raise(session, generation, at));
    }

    @Override
    public Uni<Void> markRefreshed(String userId, long mark) {
        return states.markRefreshed(userId, mark);
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        return run(() -> sessions.list(userId));
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return change("remove " + sessionId, () -> sessions.remove(userId, sessionId));
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return change("remove-all " + userId, () -> sessions.removeAll(userId));
    }

    @Override
    public Uni<Optional<Blob>> read(SfSessionInfo session) {
        return run(() -> data.read(session));
    }

    @Override
    public Uni<Boolean> write(SfSessionInfo session, long expected, Blob blob) {
        return replayableChange("write " + session.id(), () -> data.write(session, expected, blob));
    }

    void note(String line) {
        journal.add(line);
    }

    void failNextWrite(Fault fault) {
        next = fault;
    }

    /** The new lines, once the calls under way have ended. No response waits for its renewal. */
    Future<String> takeJournal() {
        if (running.isEmpty()) {
            next = Fault.NONE;
            List<String> lines = new ArrayList<>();
            while (!journal.isEmpty()) {
                lines.add(journal.remove());
            }
            return Future.succeededFuture(String.join("\n", lines));
        }
        List<Future<?>> calls = List.copyOf(running);
        running.clear();
        return Future.join(calls).transform(done -> takeJournal());
    }

    /** Lets the repeat of the failed write through. False if none came. */
    Future<Boolean> allowRepeat() {
        return CallerContext.resume(repeatCame.completeOnTimeout(false, 10, TimeUnit.SECONDS))
                .onSuccess(came -> repeatMayGo.complete(null));
    }

    /** Makes an earlier write again, as the client does after a failover. */
    Uni<?> replay(int pick) {
        return replayable.isEmpty()
                ? Uni.createFrom().voidItem()
                : replayable.get(pick % replayable.size()).get();
    }

    void forgetWrites() {
        replayable.clear();
    }

    private <T> Uni<T> replayableChange(String what, Supplier<Uni<T>> write) {
        return change(what, () -> write.get().invoke(() -> replayable.add(write::get)));
    }

    private <T> Uni<T> change(String what, Supplier<Uni<T>> write) {
        if (what.equals(failed) && Vertx.currentContext().getLocal(IN_REQUEST) == null) {
            repeatCame.complete(true);
            return Uni.createFrom().completionStage(repeatMayGo).chain(() -> make(what + " answered", write));
        }
        Fault fault = next;
        if (fault == Fault.NONE) {
            return make(what + " answered", write);
        }
        next = Fault.NONE;
        failed = what;
        repeatCame = new CompletableFuture<>();
        repeatMayGo = new CompletableFuture<>();
        note("failed " + what);
        // With any other exception the node would give its next look-up only a moment, in real time.
        Uni<T> failure = Uni.createFrom().failure(new StoreUnavailableException(new IOException("A planned fault")));
        return fault == Fault.REFUSED
                ? failure
                : make(what + " unanswered", write).chain(() -> failure);
    }

    private <T> Uni<T> make(String line, Supplier<Uni<T>> write) {
        return run(write).invoke(() -> note(line));
    }

    private <T> Uni<T> run(Supplier<Uni<T>> call) {
        return Uni.createFrom().emitter(emitter -> {
            Future<T> answer = CallerContext.resume(call.get().subscribeAsCompletionStage());
            running.add(answer.andThen(result -> {
                if (result.succeeded()) {
                    emitter.complete(result.result());
                } else {
                    emitter.fail(result.cause());
                }
            }));
        });
    }
}
