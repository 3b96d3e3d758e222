package io.quarkiverse.sfauth.account.runtime.signin;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Withheld;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/**
 * Leads a browser whose user must enrol to the set-up from unguarded pages too, but for {@code public-paths}. Those
 * pages would show the user as signed out, with a sign-in link that changes nothing.
 */
@Singleton
public final class LeadToSetUp implements Handler<RoutingContext> {
    private final ErrorReplies errors;
    private final PathSet publicPaths;

    LeadToSetUp(Settings settings, ErrorReplies errors) {
        this.errors = errors;
        this.publicPaths =
                new PathSet(settings.routes().rootPath(), settings.routes().publicPaths());
    }

    @Override
    public void handle(RoutingContext context) {
        Withheld withheld = Withheld.of(context);
        if (withheld != null
                && withheld.step() != null
                && "document".equals(context.request().getHeader("Sec-Fetch-Dest"))
                && !publicPaths.hasAnyReading(context.request().path())) {
            errors.here(context, ErrorCode.SIGN_IN_REQUIRED).send(context);
        } else {
            context.next();
        }
    }
}
