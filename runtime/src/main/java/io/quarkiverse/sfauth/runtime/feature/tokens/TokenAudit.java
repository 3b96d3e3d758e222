package io.quarkiverse.sfauth.runtime.feature.tokens;

import static io.quarkiverse.sfauth.runtime.feature.audit.AuditLog.LOG;
import static io.quarkiverse.sfauth.runtime.feature.audit.AuditLog.quoted;

import io.quarkiverse.sfauth.SfTokens;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;

/** The audit log's lines for new, revoked and refused tokens. */
@Singleton
public final class TokenAudit {
    /** Anyone can send bad tokens, and a line is written on the event loop. */
    private static final int MAX_TOKEN_REFUSALS_A_SECOND = 200;

    private long second;

    private int refusalsInSecond;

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
                    "token-refused kind=%s reason=%s address=%s%s%s",
                    event.kind(),
                    event.reason(),
                    quoted(event.address()),
                    event.claim() == null ? "" : " claim=" + quoted(event.claim()),
                    count == MAX_TOKEN_REFUSALS_A_SECOND ? " further=unlogged" : "");
        }
    }

    private synchronized int countRefusal() {
        long now = System.nanoTime() / 1_000_000_000;
        refusalsInSecond = now == second ? refusalsInSecond + 1 : 1;
        second = now;
        return refusalsInSecond;
    }
}
