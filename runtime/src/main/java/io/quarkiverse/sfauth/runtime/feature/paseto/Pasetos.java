package io.quarkiverse.sfauth.runtime.feature.paseto;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Verifies tokens on a few threads of its own, so that a flood holds no event loop, and remembers the good ones. */
final class Pasetos {
    private static final int MAX_WAITING = 2048;
    static final int MAX_KNOWN_BYTES = 16 << 20;

    private record Turn(Callable<Claims> work, BooleanSupplier callerHasGone, CompletableFuture<Claims> answer)
            implements Runnable {
        boolean dropIfGone() {
            return callerHasGone.getAsBoolean() && answer.cancel(false);
        }

        @Override
        public void run() {
            try {
                if (!dropIfGone()) {
                    answer.complete(work.call());
                }
            } catch (Exception | LinkageError e) {
                answer.completeExceptionally(e);
            }
        }
    }

    private final PasetoSettings settings;
    private final Opener opener;
    private final ThreadPoolExecutor threads;

    /** The good tokens, by their hash. A bad one leaves nothing here. */
    private final Map<String, Claims> known = Caffeine.newBuilder()
            .maximumWeight(MAX_KNOWN_BYTES)
            .<String, Claims>weigher((hash, claims) -> bytesOf(claims))
            .executor(Runnable::run)
            .build()
            .asMap();

    Pasetos(PasetoSettings settings, @Nullable Primitives primitives) {
        this.settings = settings;
        this.opener = new Opener(settings.keys(), primitives);
        int count = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        this.threads = new ThreadPoolExecutor(
                count, count, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_WAITING), task -> {
                    Thread thread = new Thread(task, "sf-auth-paseto");
                    thread.setDaemon(true);
                    return thread;
                });
    }

    /** Whether it has the header of any version, so that one of the wrong version is refused and not passed on. */
    public static boolean looksLikeOne(String token) {
        return token.length() > 2
                && token.charAt(0) == 'v'
                && Character.isDigit(token.charAt(1))
                && (token.startsWith(".public", 2) || token.startsWith(".local", 2));
    }

    /**
     * The caller checks the times. It fails with {@link InvalidPaseto}, with {@link RejectedExecutionException} when too
     * many wait, or with {@link CancellationException} if the caller goes before its turn.
     */
    public CompletableFuture<Claims> verify(String token, BooleanSupplier callerHasGone) {
        String hash = Sha256.hexOf(token);
        Claims found = known.get(hash);
        if (found != null) {
            return CompletableFuture.completedFuture(found);
        }
        if (threads.getQueue().remainingCapacity() == 0) {
            // Or callers who have gone would hold every place while the threads are slow.
            threads.getQueue().removeIf(waiting -> ((Turn) waiting).dropIfGone());
        }
        CompletableFuture<Claims> answer = new CompletableFuture<>();
        try {
            threads.execute(new Turn(() -> open(token, hash), callerHasGone, answer));
        } catch (RejectedExecutionException e) {
            answer.completeExceptionally(e);
        }
        return answer;
    }

    void close() {
        threads.shutdownNow();
    }

    private Claims open(String token, String hash) throws InvalidPaseto {
        // A request ahead in the queue may have brought the same token.
        Claims claims = known.get(hash);
        if (claims == null) {
            claims = Claims.parse(opener.open(Frame.parse(token), new byte[0]), settings);
            known.put(hash, claims);
        }
        return claims;
    }

    /** The text is held twice, at two bytes a character if need be. */
    private static int bytesOf(Claims claims) {
        return 512 + 4 * claims.json().length() + 96 * claims.scopes().size();
    }
}
