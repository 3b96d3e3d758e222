package io.quarkiverse.sfauth.runtime.observe;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.config.token.TokenScopes;
import io.quarkiverse.sfauth.runtime.session.Regenerated;
import io.quarkiverse.sfauth.runtime.token.TokenEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HexFormat;
import java.util.Objects;
import org.jboss.logging.Logger;

/**
 * One line for each sign-in, refusal, sign-out, new id, new token and revocation. It observes first: an app's observer that
 * throws stops those after it.
 */
@Singleton
public final class AuditLog {
    private static final Logger LOG = Logger.getLogger("io.quarkiverse.sfauth.audit");

    /** Anyone can send bad tokens, and a line is written on the event loop. */
    private static final int MAX_TOKEN_REFUSALS_A_SECOND = 200;

    private long second;
    private int refusalsInSecond;

    void signedIn(@Observes @Priority(0) SfAuthEvent.SignedIn event) {
        SfSessionInfo session = event.session();
        LOG.infof(
                "sign-in user=%s name=%s session=%s address=%s",
                quoted(session.userId()), quoted(event.user().username()), session.id(), quoted(session.address()));
    }

    void refused(@Observes @Priority(0) SfAuthEvent.SignInFailed event) {
        LOG.infof(
                "sign-in-refused code=%s user=%s address=%s",
                event.code(), event.userId().map(AuditLog::quoted).orElse("-"), quoted(event.address()));
    }

    void signedOut(@Observes @Priority(0) SfAuthEvent.SignedOut event) {
        LOG.infof(
                "sign-out user=%s session=%s",
                quoted(event.user().userId()), event.session().id());
    }

    void regenerated(@Observes Regenerated event) {
        LOG.infof(
                "regenerate user=%s session=%s was=%s",
                quoted(event.session().userId()), event.session().id(), event.oldId());
    }

    void revoked(@Observes @Priority(0) SfAuthEvent.Revoked event) {
        LOG.infof(
                "revoke user=%s session=%s",
                event.userId().map(AuditLog::quoted).orElse("*"),
                event.sessionId().orElse("*"));
    }

    void tokenIssued(@Observes TokenEvent.Issued event) {
        SfTokens.Info token = event.token();
        LOG.infof(
                "token-issue user=%s token=%s label=%s scopes=%s expires=%s",
                quoted(event.userId()),
                token.id(),
                quoted(token.label()),
                quoted(TokenScopes.join(token.scopes())),
                token.expiresAt());
    }

    void tokenRevoked(@Observes TokenEvent.Revoked event) {
        LOG.infof(
                "token-revoke user=%s token=%s",
                event.userId() == null ? "*" : quoted(event.userId()), Objects.toString(event.tokenId(), "*"));
    }

    void tokenRefused(@Observes TokenEvent.Refused event) {
        int count = countRefusal();
        if (count <= MAX_TOKEN_REFUSALS_A_SECOND) {
            LOG.infof(
                    "token-refused kind=%s reason=%s address=%s%s",
                    event.kind(),
                    event.reason(),
                    quoted(event.address()),
                    count == MAX_TOKEN_REFUSALS_A_SECOND ? " further=unlogged" : "");
        }
    }

    private synchronized int countRefusal() {
        long now = System.nanoTime() / 1_000_000_000;
        refusalsInSecond = now == second ? refusalsInSecond + 1 : 1;
        second = now;
        return refusalsInSecond;
    }

    /**
     * A JSON string, with line separators and direction marks escaped too, so that no text can pose
     * as another field or line.
     */
    private static String quoted(String text) {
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
