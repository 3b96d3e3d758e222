package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Counts failed validate calls for each client address. The counts are exact, so nobody pays for another's failures.
 * When there is no room the oldest are forgotten, and a flood of single failures cannot push out a lock.
 */
final class FailureLimit {
    /** For each of the two tables, which then take about 5 MB. */
    static final int MAX_ADDRESSES = 32_768;

    private record Tally(int failures, long endsAt) {}

    private final int maxFailures;
    private final long windowMillis;
    private final TimeSource time;
    private final Map<String, Tally> counting = new LinkedHashMap<>();
    private final Map<String, Tally> locked = new LinkedHashMap<>();

    /** {@code validate.max-concurrent} bounds it. */
    private final Map<String, Integer> underWay = new HashMap<>();

    FailureLimit(int maxFailures, Duration window, TimeSource time) {
        this.maxFailures = maxFailures;
        this.windowMillis = window.toMillis();
        this.time = time;
    }

    /** The seconds to wait; or 0, and then the call counts until it is {@linkplain #end ended}. */
    synchronized long begin(String address) {
        String client = ClientTraits.subscriberOf(address);
        long now = time.now();
        Tally tally = current(client, now);
        if (tally.failures() >= maxFailures) {
            return (tally.endsAt() - now + 999) / 1000;
        }
        if (tally.failures() + underWay.getOrDefault(client, 0) >= maxFailures) {
            return 1;
        }
        underWay.merge(client, 1, Integer::sum);
        return 0;
    }

    /** A success forgives nothing, or one account would buy any number of guesses. */
    synchronized void end(String address, boolean failed) {
        String client = ClientTraits.subscriberOf(address);
        underWay.computeIfPresent(client, (unused, calls) -> calls == 1 ? null : calls - 1);
        if (failed) {
            long now = time.now();
            Tally before = current(client, now);
            counting.remove(client);
            locked.remove(client);
            Tally after = new Tally(before.failures() + 1, before.endsAt());
            Map<String, Tally> table = after.failures() >= maxFailures ? locked : counting;
            makeRoom(table, now);
            table.put(client, after);
        }
    }

    private Tally current(String client, long now) {
        Tally tally = locked.getOrDefault(client, counting.get(client));
        return tally != null && now < tally.endsAt() ? tally : new Tally(0, now + windowMillis);
    }

    private static void makeRoom(Map<String, Tally> table, long now) {
        Iterator<Tally> oldestFirst = table.values().iterator();
        while (oldestFirst.hasNext() && (oldestFirst.next().endsAt() <= now || table.size() >= MAX_ADDRESSES)) {
            oldestFirst.remove();
        }
    }
}
