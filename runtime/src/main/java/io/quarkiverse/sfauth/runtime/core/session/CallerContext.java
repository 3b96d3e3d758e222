package io.quarkiverse.sfauth.runtime.core.session;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/** Brings a result from another thread back to the caller's Vert.x context, where the request's state lives. */
public final class CallerContext {
    private CallerContext() {}

    public static <T> Future<T> resume(CompletionStage<T> stage) {
        Context context = Vertx.currentContext();
        Future<T> resumed =
                context == null ? Future.fromCompletionStage(stage) : Future.fromCompletionStage(stage, context);
        return resumed.recover(failure -> Future.failedFuture(unwrapped(failure)));
    }

    /** The work starts on subscription. */
    public static <T> Uni<T> toUni(Supplier<Future<T>> work) {
        return Uni.createFrom().emitter(emitter -> work.get().onComplete(emitter::complete, emitter::fail));
    }

    /** What a stage really failed with. */
    public static Throwable unwrapped(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
    }
}
