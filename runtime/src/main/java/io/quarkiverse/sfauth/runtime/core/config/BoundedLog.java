package io.quarkiverse.sfauth.runtime.core.config;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** For lines that a request can cause. Past so many in a second, they are counted, and one line gives the count. */
public final class BoundedLog {
    private static final int USUAL_LINES_A_SECOND = 20;

    private final Logger log;
    private final String what;
    private final int linesASecond;
    private long second;
    private int inSecond;
    private long leftOut;

    public BoundedLog(Class<?> source) {
        this(Logger.getLogger(source), "lines", USUAL_LINES_A_SECOND);
    }

    /** @param what names these lines in the one that counts them */
    public BoundedLog(Logger log, String what, int linesASecond) {
        this.log = log;
        this.what = what;
        this.linesASecond = linesASecond;
    }

    public void infof(String format, Object... values) {
        write(Logger.Level.INFO, null, format, values);
    }

    public void warnf(String format, Object... values) {
        write(Logger.Level.WARN, null, format, values);
    }

    public void errorf(@Nullable Throwable cause, String format, Object... values) {
        write(Logger.Level.ERROR, cause, format, values);
    }

    private void write(Logger.Level level, @Nullable Throwable cause, String format, Object... values) {
        if (log.isEnabled(level) && hasRoom(level)) {
            log.logf(level, cause, format, values);
        }
    }

    private synchronized boolean hasRoom(Logger.Level level) {
        long now = System.nanoTime() / 1_000_000_000;
        inSecond = now == second ? inSecond + 1 : 1;
        second = now;
        if (inSecond > linesASecond && leftOut++ == 0) {
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> log.logf(level, "unlogged what=%s count=%d", what, takeCount()));
        }
        return inSecond <= linesASecond;
    }

    private synchronized long takeCount() {
        long count = leftOut;
        leftOut = 0;
        return count;
    }
}
