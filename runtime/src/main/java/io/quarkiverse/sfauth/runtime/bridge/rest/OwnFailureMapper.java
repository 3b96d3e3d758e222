package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckRequired;
import io.quarkiverse.sfauth.runtime.feature.tokens.InsufficientScope;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers our exceptions, also in an app that has its own mapper for one of their supertypes. */
public class OwnFailureMapper {

    @ServerExceptionMapper(
            value = {
                StoreUnavailableException.class,
                MalformedRequestException.class,
                CheckRequired.class,
                InsufficientScope.class
            },
            priority = Priorities.USER + 1)
    public Response map(RuntimeException failure, RoutingContext context) {
        return Responses.of(
                Objects.requireNonNull(Beans.get(FailureHandler.class).replyTo(context, failure)));
    }
}
