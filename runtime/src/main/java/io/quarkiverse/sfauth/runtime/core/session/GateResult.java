package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfRefusal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a {@link SessionGate} says of a request. */
public sealed interface GateResult {
    Continue NOTHING_TO_ADD = new Continue(Set.of(), Map.of());

    /** The request goes on, and its identity also has these. */
    record Continue(Set<String> roles, Map<String, Object> attributes) implements GateResult {

        public Continue plus(Continue more) {
            if (more.equals(NOTHING_TO_ADD) || equals(NOTHING_TO_ADD)) {
                return equals(NOTHING_TO_ADD) ? more : this;
            }
            Set<String> allRoles = new HashSet<>(roles);
            allRoles.addAll(more.roles);
            Map<String, Object> allAttributes = new HashMap<>(attributes);
            allAttributes.putAll(more.attributes);
            return new Continue(Set.copyOf(allRoles), Map.copyOf(allAttributes));
        }
    }

    /** An {@link SfRefusal}, or a refusal with nothing to tell the user. */
    record Refused(@Nullable String message) implements GateResult {
        /** Null unless the failure is a refusal, which may have been wrapped on its way out of a transaction or a future. */
        public static @Nullable Refused by(Throwable failure) {
            return Causes.of(failure)
                    .filter(SfRefusal.class::isInstance)
                    .map(refusal -> new Refused(refusal.getMessage()))
                    .findFirst()
                    .orElse(null);
        }
    }

    /** The cookie signs nobody in here, so the visitor is a guest who may sign in anew. */
    record Anonymous() implements GateResult {}

    /** The gate failed, or did not answer in time. */
    record Unknown() implements GateResult {}
}
