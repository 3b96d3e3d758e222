package io.quarkiverse.sfauth.runtime.feature.tokens;

import static io.quarkiverse.sfauth.runtime.feature.audit.AuditLog.LOG;
import static io.quarkiverse.sfauth.runtime.feature.audit.AuditLog.quoted;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.feature.audit.AuditLog;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;

/** The audit log's lines for new, revoked and refused tokens. */
@Singleton
public final class TokenAudit {
    private final BoundedLog refusals = AuditLog.bounded("token-refused");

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
        refusals.infof(
                "token-refused kind=%s reason=%s address=%s%s",
                event.kind(),
                event.reason(),
                quoted(event.address()),
                event.claim() == null ? "" : " claim=" + quoted(event.claim()));
    }
}
