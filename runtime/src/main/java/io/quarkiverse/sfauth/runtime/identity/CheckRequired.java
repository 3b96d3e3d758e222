package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.runtime.session.Causes;
import io.quarkus.security.UnauthorizedException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Code needed a check that the caller has not passed. */
public final class CheckRequired extends UnauthorizedException {

    private final String check;

    public CheckRequired(String check) {
        super("The check " + check + " has not been passed");
        this.check = check;
    }

    /** The check that a failure is about, if it is about one. */
    public static Optional<String> behind(@Nullable Throwable failure) {
        return Causes.of(failure)
                .filter(CheckRequired.class::isInstance)
                .map(cause -> ((CheckRequired) cause).check)
                .findFirst();
    }
}
