package io.quarkiverse.sfauth.runtime.feature.audit;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.session.Regenerated;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HexFormat;
import org.jboss.logging.Logger;

/**
 * One line for each sign-in, refusal, sign-out, new id and revocation. It observes first: an app's observer that
 * throws stops those after it.
 */
@Singleton
public final class AuditLog {
    public static final Logger LOG = Logger.getLogger("io.quarkiverse.sfauth.audit");

    private final BoundedLog refusedSignIns = bounded("sign-in-refused");
    private final BoundedLog refusedRequests = bounded("access-refused");
    private final BoundedLog passes = bounded("check-pass");
    private final BoundedLog regenerations = bounded("regenerate");

    /** Anyone can cause a refusal, and a line may be written on the event loop. Each kind has its own room, so that a flood of one hides no other. */
    public static BoundedLog bounded(String kind) {
        return new BoundedLog(LOG, kind, 200);
    }

    void signedIn(@Observes @Priority(0) SfAuthEvent.SignedIn event) {
        SfSessionInfo session = event.session();
        LOG.infof(
                "sign-in user=%s name=%s session=%s address=%s",
                quoted(session.userId()), quoted(event.user().username()), session.id(), quoted(session.address()));
    }

    void refused(@Observes @Priority(0) SfAuthEvent.SignInFailed event) {
        refusedSignIns.infof(
                "sign-in-refused code=%s user=%s address=%s",
                event.code(), event.userId().map(AuditLog::quoted).orElse("-"), quoted(event.address()));
    }

    void signedOut(@Observes @Priority(0) SfAuthEvent.SignedOut event) {
        LOG.infof(
                "sign-out user=%s session=%s",
                quoted(event.user().userId()), event.session().id());
    }

    void accessRefused(@Observes @Priority(0) SfAuthEvent.AccessRefused event) {
        refusedRequests.infof(
                "access-refused code=%s user=%s method=%s path=%s address=%s",
                event.code(),
                event.userId().map(AuditLog::quoted).orElse("-"),
                quoted(event.method()),
                quoted(event.path()),
                quoted(event.address()));
    }

    void checkPassed(@Observes @Priority(0) SfAuthEvent.CheckPassed event) {
        passes.infof("check-pass user=%s check=%s", quoted(event.user().userId()), event.check());
    }

    void regenerated(@Observes Regenerated event) {
        regenerations.infof(
                "regenerate user=%s session=%s was=%s",
                quoted(event.session().userId()), event.session().id(), event.oldId());
    }

    void revoked(@Observes @Priority(0) SfAuthEvent.Revoked event) {
        LOG.infof(
                "revoke user=%s session=%s",
                event.userId().map(AuditLog::quoted).orElse("*"),
                event.sessionId().orElse("*"));
    }

    /**
     * A JSON string, with line separators and direction marks escaped too, so that no text can pose
     * as another field or line.
     */
    public static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
            switch (Character.getType(c)) {
                case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                    out.append("\\u").append(HexFormat.of().toHexDigits(c));
                default -> out.append(c);
            }
        }
        return out.append('"').toString();
    }
}
