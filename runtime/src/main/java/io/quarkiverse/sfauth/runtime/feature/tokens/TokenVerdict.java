package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a bearer token turned out to be. */
public sealed interface TokenVerdict {
    /** For the log and the metrics, never for the caller. */
    String outcome();

    /**
     * A good token.
     *
     * @param id null for a service's token
     * @param user null for a service's token
     * @param endsAt in epoch milliseconds
     */
    record Bearer(
            String raw,
            @Nullable String id,
            @Nullable SessionUser user,
            Optional<String> subject,
            String principalName,
            Set<String> scopes,
            long endsAt,
            Supplier<Map<String, Object>> allClaims)
            implements TokenVerdict {
        /** The token that gave an identity, if one did. */
        public static @Nullable Bearer of(@Nullable IdentityWatch watch) {
            return watch == null ? null : watch.attached(Bearer.class);
        }

        @Override
        public String outcome() {
            return "accepted";
        }

        @Override
        public String toString() {
            return "a hidden token";
        }
    }

    /** A refusal, with the claim that is at fault if one is. */
    record Invalid(String outcome, @Nullable String claim) implements TokenVerdict {
        public Invalid(String outcome) {
            this(outcome, null);
        }
    }

    /** We cannot tell, so the caller should keep its token. */
    enum Unknown implements TokenVerdict {
        STORE_UNAVAILABLE,
        BUSY,
        CALLER_GONE;

        @Override
        public String outcome() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
