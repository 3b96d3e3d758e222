package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.SfRefusal;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What the app's own data says of a user. */
public sealed interface RoleResult {
    RoleResult NO_ROLES = new Roles(Set.of());

    record Roles(Set<String> names) implements RoleResult {}

    /** An {@link SfRefusal}, or a refusal with nothing to tell the user. */
    record Refused(@Nullable String message) implements RoleResult {
        /** Null unless the failure is a refusal, which may have been wrapped on its way out of a transaction or a future. */
        public static @Nullable Refused by(Throwable failure) {
            return Causes.of(failure)
                    .filter(SfRefusal.class::isInstance)
                    .map(refusal -> new Refused(refusal.getMessage()))
                    .findFirst()
                    .orElse(null);
        }
    }

    /** The resolver failed, or did not answer in time. */
    record Unknown() implements RoleResult {}

    /** What sessions need of the role resolver, which lies in a package above. */
    interface Source {
        Source NONE = (user, now) -> null;

        /** Null if there is nobody to ask. The result never fails, and may arrive on any thread. */
        @Nullable
        CompletableFuture<RoleResult> of(SessionUser user, long now);

        default void forget(String userId) {}
    }
}
