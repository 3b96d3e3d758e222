package io.quarkiverse.sfauth.runtime.feature.directory;

import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes all the steps of a removal. Not as a stream, which would stop halfway when its caller hangs up. */
public final class Steps {
    private Steps() {}

    /** The function takes the step after the given one, or with null the first. */
    public static Future<Void> toTheEnd(Function<@Nullable Step, CompletableFuture<Step>> after, Vertx vertx) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        take(null, after, vertx, done);
        return CallerContext.resume(done);
    }

    private static void take(
            @Nullable Step last,
            Function<@Nullable Step, CompletableFuture<Step>> after,
            Vertx vertx,
            CompletableFuture<Void> done) {
        CallerContext.resume(after.apply(last))
                .onComplete(
                        step -> {
                            if (step.next().isEmpty()) {
                                done.complete(null);
                            } else {
                                // Later, or a store that answers at once would overflow the stack.
                                vertx.runOnContext(later -> take(step, after, vertx, done));
                            }
                        },
                        done::completeExceptionally);
    }
}
