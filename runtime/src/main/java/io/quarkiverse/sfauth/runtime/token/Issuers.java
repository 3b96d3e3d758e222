package io.quarkiverse.sfauth.runtime.token;

import io.quarkiverse.sfauth.runtime.session.Session;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What issuing a token needs to know of the current request, which the packages above hold. */
public interface Issuers {
    /** Why the caller may not issue a token, or null if it may. */
    @Nullable
    SecurityException refusal();

    /** Gives the current request's session, if it has one, also later and on another thread. */
    Supplier<@Nullable Session> session();
}
