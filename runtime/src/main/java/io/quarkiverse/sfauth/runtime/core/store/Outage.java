package io.quarkiverse.sfauth.runtime.core.store;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;

/**
 * Logs one line when an outage begins and one when it ends. Some calls may succeed all the while, as when one shard is
 * down, so it ends when what failed for a user succeeds, or when a success is followed by two seconds without a failure.
 */
final class Outage {
    private static final Logger LOG = Logger.getLogger(SessionRegistry.class);
    private static final int MAX_REMEMBERED = 1000;

    private final Set<String> failedSubjects = new HashSet<>();
    private volatile boolean on;
    private long endedAt = System.nanoTime();
    private long failures;
    private boolean ending;

    boolean isOn() {
        return on;
    }

    synchronized void failed(String subject, long startedAt, Throwable cause) {
        // A straggler from the last outage.
        if (startedAt - endedAt < 0) {
            return;
        }
        failures++;
        ending = false;
        if (failedSubjects.size() < MAX_REMEMBERED) {
            failedSubjects.add(subject);
        }
        if (!on) {
            on = true;
            LOG.errorf(
                    "The session store is unavailable; protected requests get 503 until it is back: %s",
                    describe(cause));
        }
    }

    void succeeded(String subject) {
        if (on) {
            recover(subject);
        }
    }

    private synchronized void recover(String subject) {
        long seen = failures;
        if (failedSubjects.contains(subject)) {
            endUnlessFailedSince(seen);
        } else if (!ending) {
            ending = true;
            CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> endUnlessFailedSince(seen));
        }
    }

    private synchronized void endUnlessFailedSince(long seen) {
        if (on && failures == seen) {
            on = false;
            endedAt = System.nanoTime();
            failedSubjects.clear();
            LOG.info("The session store is back");
        }
    }

    /** On one line, since a database's message may quote a user's id. */
    private static String describe(Throwable cause) {
        return cause instanceof TimeoutException && cause.getMessage() == null
                ? "no answer within quarkus.sf-auth.store.timeout"
                : cause.toString().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
