package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.runtime.config.token.TokenScopes;
import io.quarkiverse.sfauth.runtime.session.Causes;
import io.quarkus.security.ForbiddenException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The caller has none of the scopes that the code takes. */
public final class InsufficientScope extends ForbiddenException {
    private final String scopes;

    public InsufficientScope(List<String> scopes) {
        super("The caller has none of the scopes " + scopes);
        this.scopes = TokenScopes.join(scopes);
    }

    /** The scopes that a failure is about, with spaces between, if it is about any. */
    public static Optional<String> behind(@Nullable Throwable failure) {
        return Causes.of(failure)
                .filter(InsufficientScope.class::isInstance)
                .map(cause -> ((InsufficientScope) cause).scopes)
                .findFirst();
    }
}
