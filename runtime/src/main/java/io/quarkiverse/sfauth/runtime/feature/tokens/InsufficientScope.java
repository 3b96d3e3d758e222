package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.reply.AnsweredFailure;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkus.security.ForbiddenException;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The caller has none of the scopes that the code takes. */
public final class InsufficientScope extends ForbiddenException implements AnsweredFailure {
    private final String scopes;

    private InsufficientScope(List<String> scopes) {
        super("The caller has none of the scopes " + scopes);
        this.scopes = TokenScopes.join(scopes);
    }

    /** Also has it announced, whoever answers it. Outside HTTP there is no context. */
    public static InsufficientScope of(@Nullable RoutingContext context, List<String> scopes) {
        if (context != null) {
            Beans.get(Refusals.class).thrown(context, ErrorCode.INSUFFICIENT_SCOPE);
        }
        return new InsufficientScope(scopes);
    }

    /** As RFC 6750 has it. */
    @Override
    public Reply reply(RoutingContext context) {
        return Beans.get(ErrorReplies.class)
                .here(context, ErrorCode.INSUFFICIENT_SCOPE)
                .header(
                        "WWW-Authenticate",
                        "Bearer error=\"insufficient_scope\"" + (scopes.isEmpty() ? "" : ", scope=\"" + scopes + "\""));
    }
}
