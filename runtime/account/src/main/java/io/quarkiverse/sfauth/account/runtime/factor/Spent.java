package io.quarkiverse.sfauth.account.runtime.factor;

import io.vertx.core.json.JsonObject;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The tickets and forms that a user has lately used up, oldest first. */
final class Spent {
    /** For so long, a form that comes again is taken for a double click. */
    private static final long REPEAT_MILLIS = 30_000;

    private static final int MAX_KEPT = 200;

    private final Map<String, Long> times = new LinkedHashMap<>();
    /** Every ticket up to this time counts as spent, so forgetting one never frees it. */
    private long forgottenUntil;

    /** False if it was spent before. */
    boolean spend(Tickets.Ticket ticket, long now) {
        if (ticket.issuedAt() <= forgottenUntil || times.containsKey(ticket.id())) {
            return false;
        }
        // The issuing node's clock may be ahead.
        note(ticket.id(), Math.max(now, ticket.issuedAt()));
        return true;
    }

    void note(String id, long now) {
        times.put(id, now);
        for (Iterator<Long> oldest = times.values().iterator(); oldest.hasNext(); ) {
            long time = oldest.next();
            if (times.size() <= MAX_KEPT && time > now - Tickets.LIFE_MILLIS) {
                break;
            }
            forgottenUntil = Math.max(forgottenUntil, time);
            oldest.remove();
        }
    }

    boolean isRepeat(String id, long now) {
        Long time = times.get(id);
        return time != null && now < time + REPEAT_MILLIS;
    }

    JsonObject toJson() {
        JsonObject byId = new JsonObject();
        times.forEach(byId::put);
        return new JsonObject().put("until", forgottenUntil).put("times", byId);
    }

    static Spent parse(JsonObject json) {
        Spent spent = new Spent();
        spent.forgottenUntil = json.getLong("until");
        JsonObject byId = json.getJsonObject("times");
        byId.fieldNames().forEach(id -> spent.times.put(id, byId.getLong(id)));
        return spent;
    }
}
