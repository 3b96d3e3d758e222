package io.quarkiverse.sfauth.support;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Waiting for other threads and processes. Time inside an app is moved with its clock instead. */
public final class Waits {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Waits() {}

    public static void until(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - end > 0) {
                throw new AssertionError("Gave up waiting until " + what);
            }
            pause(Duration.ofMillis(10));
        }
    }

    public static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Runs so many copies of the task at once, each with its number, and passes on the first failure. */
    public static void together(int count, IntConsumer task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            CompletableFuture<Void> go = new CompletableFuture<>();
            CompletableFuture<?>[] runs = IntStream.range(0, count)
                    .mapToObj(number -> go.thenRunAsync(() -> task.accept(number), threads))
                    .toArray(CompletableFuture<?>[]::new);
            go.complete(null);
            CompletableFuture.allOf(runs).join();
        } finally {
            threads.shutdownNow();
        }
    }
}
