package io.quarkiverse.sfauth.runtime.bridge.servlet;

import io.quarkus.arc.Arc;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.session.Session;
import io.undertow.server.session.SessionListener;
import io.undertow.servlet.ServletExtension;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.ExceptionHandler;
import io.undertow.vertx.VertxHttpExchange;
import io.vertx.ext.web.RoutingContext;
import jakarta.servlet.ServletContext;

/** Hooks into Undertow, which loads this before the settings are read. So beans are looked up at each request. */
public final class ServletHooks implements ServletExtension {
    @Override
    public void handleDeployment(DeploymentInfo deployment, ServletContext servlets) {
        deployment.addOuterHandlerChainWrapper(next -> exchange -> {
            bean(ServletRequests.class).requireScope(exchange);
            bean(HttpSessions.class).check(exchange);
            next.handleRequest(exchange);
        });
        deployment.addInnerHandlerChainWrapper(next -> exchange -> {
            if (exchange.getSecurityContext() != null
                    && !(exchange.getSecurityContext() instanceof SigningOutContext)) {
                exchange.setSecurityContext(new SigningOutContext(
                        exchange.getSecurityContext(),
                        () -> bean(ServletRequests.class).signOut(exchange)));
            }
            next.handleRequest(exchange);
        });
        deployment.addSessionListener(new SessionListener() {
            @Override
            public void sessionCreated(Session session, HttpServerExchange exchange) {
                bean(HttpSessions.class).created(session, exchange);
            }

            @Override
            public void sessionDestroyed(Session session, HttpServerExchange exchange, SessionDestroyedReason reason) {
                if (reason != SessionDestroyedReason.UNDEPLOY) {
                    bean(HttpSessions.class).destroyed(session);
                }
            }
        });
        ExceptionHandler usual = deployment.getExceptionHandler();
        deployment.setExceptionHandler((exchange, request, response, failure) ->
                bean(ServletRequests.class).answer(exchange, failure)
                        || usual.handleThrowable(exchange, request, response, failure));
    }

    static RoutingContext contextOf(HttpServerExchange exchange) {
        return (RoutingContext) ((VertxHttpExchange) exchange.getDelegate()).getContext();
    }

    private static <T> T bean(Class<T> type) {
        return Arc.requireContainer().instance(type).get();
    }
}
