package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import java.util.List;

/** Gives a response its {@link SessionData}, and makes that follow the session. */
@Singleton
@Priority(1)
public final class CookieData implements SessionListener {

    /** For the redirect and the pass, which are added later. */
    private static final int SPARE_BYTES = 600;

    private final SessionDataCodec codec;

    CookieData(SessionDataCodec codec) {
        this.codec = codec;
    }

    public SessionData of(ResponsePlan plan) {
        return plan.attached(SessionData.class, () -> new SessionData(new DataCookies(plan, codec)));
    }

    @Override
    public void started(ResponsePlan plan, Session session) {
        of(plan).start(session);
    }

    /** Values that do not fit this response last until the session's earlier end, unless they are written again. */
    @Override
    public void reauthenticated(ResponsePlan plan, Session session) {
        if (plan.cookies().requestBytes(Purpose.DATA) + SPARE_BYTES < plan.freeHeaderBytes()) {
            of(plan).extend(session);
        }
    }

    @Override
    public void regenerated(ResponsePlan plan, Session old, Session next) {
        of(plan).move(old, next);
    }

    /** Values that do not fit now are sealed again when they are next read. */
    @Override
    public void resealed(ResponsePlan plan, Session session) {
        if (plan.cookies().requestBytes(Purpose.DATA) + plan.cookies().requestBytes(Purpose.CHECKS)
                < plan.freeHeaderBytes()) {
            of(plan).open(session);
        }
    }

    @Override
    public void signedOut(ResponsePlan plan) {
        of(plan).drop();
        // Even those that the request did not carry: a response still under way may have set them.
        for (Purpose purpose : List.of(Purpose.DATA, Purpose.FLASH)) {
            plan.cookies().clear(plan.cookies().style().name(purpose));
        }
    }
}
