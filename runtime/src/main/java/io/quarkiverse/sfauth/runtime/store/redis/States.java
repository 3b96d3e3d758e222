package io.quarkiverse.sfauth.runtime.store.redis;

import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Instant;
import java.util.Optional;

/**
 * A session's state, as further members of the set of live sessions. Redis evicts whole keys, so the state cannot be
 * lost while the session lives. This is a stored format.
 *
 * <p>A member holds the number {@code n} as the score {@code -1 - n}, below every expiry, and 0 by being absent. Scores
 * are doubles, so a {@code long} takes two members.
 *
 * <p>The refresh mark is kept once for the user, so that setting it costs the same for any number of sessions. {@code
 * :n} counts the marks, and {@code <id>:n} is that count when the session was added.
 */
final class States {
    private static final long LOW_HALF = 0xffff_ffffL;

    private States() {}

    /** Adds the members whose scores {@link #read} takes. */
    static Request members(Request request, String id) {
        return request.arg(id)
                .arg(id + ":gh")
                .arg(id + ":gl")
                .arg(id + ":at")
                .arg(id + ":n")
                .arg(":n")
                .arg(":mh")
                .arg(":ml");
    }

    static Optional<State> read(Response scores, long now) {
        if (scores.get(0) == null || scores.get(0).toDouble() <= now) {
            return Optional.empty();
        }
        return Optional.of(new State(
                halves(scores, 1),
                Instant.ofEpochMilli(number(scores, 3)),
                number(scores, 4) == number(scores, 5) ? 0 : halves(scores, 6)));
    }

    /** Adds the scores of the high and the low half. */
    static Request halves(Request request, long value) {
        return request.arg(score(value >>> 32)).arg(score(value & LOW_HALF));
    }

    static long score(long number) {
        return -1 - Math.max(0, number);
    }

    private static long halves(Response scores, int first) {
        return (number(scores, first) << 32) | number(scores, first + 1);
    }

    private static long number(Response scores, int index) {
        Response score = scores.get(index);
        return score == null ? 0 : -1 - score.toDouble().longValue();
    }
}
