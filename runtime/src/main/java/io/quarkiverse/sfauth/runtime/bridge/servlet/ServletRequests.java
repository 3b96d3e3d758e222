package io.quarkiverse.sfauth.runtime.bridge.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.signin.SignOut;
import io.quarkiverse.sfauth.runtime.feature.startup.ShadowedEndpoints;
import io.quarkiverse.sfauth.runtime.feature.tokens.InsufficientScope;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopeFilter;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopedEndpoints;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.quarkus.runtime.StartupEvent;
import io.undertow.server.HttpServerExchange;
import io.undertow.servlet.handlers.ServletRequestContext;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Gives servlets what REST endpoints have: sign-out, scopes, our error replies, and no start if one is shadowed. */
@Singleton
public final class ServletRequests {
    private final ResponsePlans plans;
    private final SignOut signOut;
    private final HttpSessions httpSessions;
    private final FailureHandler failures;
    private final ScopedEndpoints scoped;

    ServletRequests(
            ResponsePlans plans,
            SignOut signOut,
            HttpSessions httpSessions,
            FailureHandler failures,
            ScopedEndpoints scoped) {
        this.scoped = scoped;
        this.plans = plans;
        this.signOut = signOut;
        this.httpSessions = httpSessions;
        this.failures = failures;
    }

    void atStart(@Observes StartupEvent start, ServletContext servlets, ShadowedEndpoints shadowed, Settings settings) {
        String base = settings.routes().contextPath();
        for (ServletRegistration servlet : servlets.getServletRegistrations().values()) {
            for (String mapping : servlet.getMappings()) {
                shadowed.check(base + mapping.replaceFirst("/\\*$", ""), "servlet " + servlet.getClassName());
                // The default servlet's mapping, and one by extension, can match any path.
                scoped.mapServlet(
                        servlet.getClassName(),
                        base + (mapping.equals("/") || mapping.startsWith("*") ? "/*" : mapping));
            }
        }
    }

    void requireScope(HttpServerExchange exchange) {
        Bearer token = ScopeFilter.unadmitted(ServletHooks.contextOf(exchange));
        ServletRequestContext request = exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY);
        if (token != null && request.getDispatcherType() == DispatcherType.REQUEST) {
            Class<?> servlet = request.getCurrentServlet()
                    .getManagedServlet()
                    .getServletInfo()
                    .getServletClass();
            if (!scoped.servletAdmits(servlet.getName(), exchange.getRequestMethod(), token.scopes())) {
                throw InsufficientScope.of(ServletHooks.contextOf(exchange), List.of());
            }
            ScopeFilter.admit(ServletHooks.contextOf(exchange));
        }
    }

    void signOut(HttpServerExchange exchange) {
        RoutingContext context = ServletHooks.contextOf(exchange);
        if (!plans.currentState(context).presented().isEmpty()) {
            httpSessions.end(exchange);
            CallerContext.toUni(() -> signOut.run(context)).await().indefinitely();
        }
    }

    /** Whether the failure is one of ours, and has been answered. An error page that the app has for it comes first. */
    boolean answer(HttpServerExchange exchange, Throwable failure) {
        ServletRequestContext servlet = exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY);
        HttpServletResponse response = servlet.getOriginalResponse();
        Reply reply = response.isCommitted() || hasOwnPage(servlet, failure)
                ? null
                : failures.replyTo(ServletHooks.contextOf(exchange), failure);
        if (reply == null) {
            return false;
        }
        response.reset();
        response.setStatus(reply.status());
        reply.headers().forEach(response::setHeader);
        try {
            response.getOutputStream().write(reply.body().getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return true;
    }

    private static boolean hasOwnPage(ServletRequestContext servlet, Throwable failure) {
        return servlet.getDeployment().getDeploymentInfo().getErrorPages().stream()
                .anyMatch(page -> page.getExceptionType() != null
                        && page.getExceptionType().isInstance(failure));
    }
}
