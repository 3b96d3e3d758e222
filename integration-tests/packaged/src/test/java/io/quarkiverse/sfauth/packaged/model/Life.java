package io.quarkiverse.sfauth.packaged.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the model knows of one session. Times are those of the nodes' clock. */
final class Life {
    static final long NEVER = Long.MAX_VALUE;
    static final long ENDED = Long.MAX_VALUE;
    static final long GRACE = 10_000;

    private record Raise(long generation, long graceFrom, long storedAt) {}

    final String id;
    final String user;
    private final String name;
    private final List<Raise> raises = new ArrayList<>(List.of(new Raise(0, 0, 0)));
    private final Map<Node, Long> told = new HashMap<>();

    /** Somebody has tried to end it, perhaps in vain. */
    boolean endWanted;
    /** A sign-out has begun. Its node will see it through, even if the store fails. */
    boolean signingOut;
    /** When a node said that it had ended the session, or the store made a removal that was wanted. */
    long endedAt = NEVER;
    /** The store has made a removal. */
    boolean removed;
    /** A revocation has removed it, and no event has said so yet. */
    boolean revokedUnreported;

    String serverValue = "-";

    Life(String name, String id, String user) {
        this.name = name;
        this.id = id;
        this.user = user;
    }

    void end(long now) {
        endedAt = Math.min(endedAt, now);
    }

    boolean isLive() {
        return endedAt == NEVER && !signingOut;
    }

    void raise(long generation, long graceFrom, long now) {
        if (generation > generation()) {
            raises.add(new Raise(generation, graceFrom, now));
        }
    }

    long generation() {
        return asOf(NEVER).generation();
    }

    long regeneratedAt() {
        return asOf(NEVER).graceFrom();
    }

    /** Whether a cookie of that generation serves now, going by what the store held at that time. */
    boolean accepts(long generation, long now, long time) {
        Raise newest = asOf(time);
        return generation >= newest.generation()
                || (generation == newest.generation() - 1 && now - newest.graceFrom() < GRACE);
    }

    /** Whether it had ended by that time, or had a newer cookie. */
    boolean hadOutgrown(long generation, long time) {
        return endedAt <= time || asOf(time).generation() > generation;
    }

    void tell(Node node, long generation) {
        told.merge(node, generation, Math::max);
    }

    /** The highest generation that the node has heard of, or {@link #ENDED}. */
    long knownTo(Node node) {
        return told.getOrDefault(node, 0L);
    }

    private Raise asOf(long time) {
        return raises.stream()
                .filter(raise -> raise.storedAt() <= time)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Override
    public String toString() {
        return name;
    }
}
