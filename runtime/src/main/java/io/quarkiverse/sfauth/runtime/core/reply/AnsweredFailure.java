package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.session.Causes;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An exception that knows its own reply, wherever the app lets it escape. */
public interface AnsweredFailure {

    Reply reply(RoutingContext context);

    static Optional<AnsweredFailure> behind(@Nullable Throwable failure) {
        return Causes.of(failure)
                .filter(AnsweredFailure.class::isInstance)
                .map(AnsweredFailure.class::cast)
                .findFirst();
    }
}
