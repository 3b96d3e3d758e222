package io.quarkiverse.sfauth.runtime.feature.paseto;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Verifies tokens on a few threads of its own, so that a flood holds no event loop, and remembers the good ones. */
final class Pasetos {
    private static final int MAX_WAITING = 2048;
    static final int MAX_KNOWN_BYTES = 16 << 20;

    private final PasetoSettings settings;
    private final Opener opener;
    private final ThreadPoolExecutor threads;

    /** By the token's hash: the good ones, and those being verified. A bad one leaves nothing here. */
    private final Map<String, CompletableFuture<Claims>> known = Caffeine.newBuilder()
            .maximumWeight(MAX_KNOWN_BYTES)
            .<String, CompletableFuture<Claims>>weigher((hash, answer) -> bytesOf(answer))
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

    /** The caller checks the times. It fails with {@link InvalidPaseto}, or with {@link RejectedExecutionException} when too many wait. */
    public CompletableFuture<Claims> verify(String token) {
        String hash = Sha256.hexOf(token);
        CompletableFuture<Claims> found = known.get(hash);
        if (found != null) {
            return found;
        }
        CompletableFuture<Claims> mine = new CompletableFuture<>();
        found = known.putIfAbsent(hash, mine);
        if (found != null) {
            return found;
        }
        try {
            threads.execute(() -> {
                try {
                    Claims claims = Claims.parse(opener.open(Frame.parse(token), new byte[0]), settings);
                    // A new value, so that the cache weighs it.
                    known.put(hash, CompletableFuture.completedFuture(claims));
                    mine.complete(claims);
                } catch (InvalidPaseto | RuntimeException | LinkageError e) {
                    fail(hash, mine, e);
                }
            });
        } catch (RejectedExecutionException e) {
            fail(hash, mine, e);
        }
        return mine;
    }

    void close() {
        threads.shutdownNow();
    }

    private void fail(String hash, CompletableFuture<Claims> answer, Throwable failure) {
        known.remove(hash, answer);
        answer.completeExceptionally(failure);
    }

    /** Nothing for a token that is still being verified, which the queue bounds. */
    private static int bytesOf(CompletableFuture<Claims> answer) {
        Claims claims = answer.isCompletedExceptionally() ? null : answer.getNow(null);
        // The text is held twice, at two bytes a character if need be.
        return claims == null
                ? 0
                : 512 + 4 * claims.json().length() + 96 * claims.scopes().size();
    }
}
