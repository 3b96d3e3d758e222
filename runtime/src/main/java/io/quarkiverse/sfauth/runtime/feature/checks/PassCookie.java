package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.feature.data.BoundValues;
import io.quarkiverse.sfauth.runtime.feature.data.DataCookies;
import io.quarkiverse.sfauth.runtime.feature.data.SessionDataCodec;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;

/** Keeps when a session last passed each check, in a cookie of its own, and makes that follow the session. */
@Singleton
public final class PassCookie implements SessionListener {
    record OfUpgrade(Map<String, Long> passes) {}

    private final SessionDataCodec codec;
    private final CheckSettings checks;
    private final TimeSource time;
    private final AuthEvents events;

    PassCookie(SessionDataCodec codec, CheckSettings checks, TimeSource time, AuthEvents events) {
        this.events = events;
        this.codec = codec;
        this.checks = checks;
        this.time = time;
    }

    /** In epoch milliseconds, by the check's name. */
    Map<String, Long> read(ResponsePlan plan, Session session) {
        Map<String, Long> passes = new HashMap<>();
        of(plan).of(session.id()).forEach((name, at) -> passes.put(name, Long.valueOf(at)));
        // One from a clock that is far ahead would begin to count later on.
        long latest = time.now() + CheckSettings.CLOCK_LEEWAY_MILLIS;
        if (passes.values().removeIf(at -> at > latest)
                && !plan.context().response().headWritten()) {
            of(plan).change(
                            session.id(),
                            Sealer.MAX_CHARS,
                            next -> next.keySet().retainAll(passes.keySet()));
        }
        // A cookie that has been replaced gains none of the new one's passes.
        if (session.stored() != null && session.isRegenerated()) {
            long replacedAt = session.stored().regeneratedAt().toEpochMilli();
            passes.values().removeIf(at -> at >= replacedAt);
        }
        return passes;
    }

    /** A cookie that has been replaced gains no pass. */
    void pass(ResponsePlan plan, Session session, String check) {
        write(plan, session, check, time.now());
        if (!session.isRegenerated()) {
            events.announce(new SfAuthEvent.CheckPassed(session.user(), check));
        }
    }

    void remove(ResponsePlan plan, Session session, String check) {
        of(plan).change(session.id(), Sealer.MAX_CHARS, next -> next.remove(check));
    }

    /** The settings bound the number of passes, and a full data cookie must not lock the user out. So they always have room. */
    private void write(ResponsePlan plan, Session session, String check, long at) {
        of(plan).change(session.id(), Sealer.MAX_CHARS, next -> next.put(check, Long.toString(at)));
    }

    @Override
    public void started(ResponsePlan plan, Session session) {
        of(plan).drop();
        if (checks.byName().containsKey(CheckSettings.SIGN_IN)) {
            write(plan, session, CheckSettings.SIGN_IN, session.life().createdAt());
        }
    }

    /** A WebSocket's callbacks have only the identity, so that carries the passes of their upgrade. */
    @Override
    public void restored(ResponsePlan plan, Session session) {
        if (!checks.byName().isEmpty()
                && RequestKinds.isWebSocket(plan.context().request())) {
            plan.identity().attach(new OfUpgrade(read(plan, session)));
        }
    }

    @Override
    public void reauthenticated(ResponsePlan plan, Session session) {
        pass(plan, session, CheckSettings.SIGN_IN);
    }

    @Override
    public void regenerated(ResponsePlan plan, Session old, Session next) {
        of(plan).move(old.id(), next.id());
    }

    @Override
    public void resealed(ResponsePlan plan, Session session) {
        of(plan).of(session.id());
    }

    @Override
    public void signedOut(ResponsePlan plan) {
        of(plan).drop();
    }

    private BoundValues of(ResponsePlan plan) {
        return plan.attached(BoundValues.class, () -> new BoundValues(new DataCookies(plan, codec), Purpose.CHECKS));
    }
}
