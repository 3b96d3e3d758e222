package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.reply.AnsweredFailure;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.RoutingContext;

/** Code needed a check that the caller has not passed. */
public final class CheckRequired extends UnauthorizedException implements AnsweredFailure {

    private final String check;

    public CheckRequired(String check) {
        super("The check " + check + " has not been passed");
        this.check = check;
    }

    @Override
    public Reply reply(RoutingContext context) {
        return Beans.get(CheckReplies.class).of(context, check);
    }
}
