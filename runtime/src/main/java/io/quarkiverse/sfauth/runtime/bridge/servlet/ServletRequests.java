package io.quarkiverse.sfauth.runtime.bridge.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.identity.CheckRequired;
import io.quarkiverse.sfauth.runtime.identity.InsufficientScope;
import io.quarkiverse.sfauth.runtime.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.observe.ShadowedEndpoints;
import io.quarkiverse.sfauth.runtime.reply.Challenges;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.Causes;
import io.quarkiverse.sfauth.runtime.signin.SignOut;
import io.quarkiverse.sfauth.runtime.store.StoreUnavailableException;
import io.quarkus.runtime.StartupEvent;
import io.undertow.server.HttpServerExchange;
import io.undertow.servlet.handlers.ServletRequestContext;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Gives servlets what REST endpoints have: sign-out, our error replies, and a warning if one is shadowed. */
@Singleton
public final class ServletRequests {
    private final ResponsePlans plans;
    private final SignOut signOut;
    private final HttpSessions httpSessions;
    private final Challenges challenges;
    private final FailureHandler failures;

    ServletRequests(
            ResponsePlans plans,
            SignOut signOut,
            HttpSessions httpSessions,
            Challenges challenges,
            FailureHandler failures) {
        this.plans = plans;
        this.signOut = signOut;
        this.httpSessions = httpSessions;
        this.challenges = challenges;
        this.failures = failures;
    }

    void atStart(@Observes StartupEvent start, ServletContext servlets, ShadowedEndpoints shadowed, Settings settings) {
        servlets.getServletRegistrations()
                .values()
                .forEach(servlet -> servlet.getMappings()
                        .forEach(path -> shadowed.check(
                                settings.routes().contextPath() + path.replaceFirst("/\\*$", ""),
                                "servlet " + servlet.getClassName())));
    }

    void signOut(HttpServerExchange exchange) {
        RoutingContext context = ServletHooks.contextOf(exchange);
        if (!plans.visitToAnswer(context).presented().isEmpty()) {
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
                : replyTo(ServletHooks.contextOf(exchange), failure);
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

    private @Nullable Reply replyTo(RoutingContext context, Throwable failure) {
        if (Causes.of(failure).anyMatch(StoreUnavailableException.class::isInstance)) {
            return failures.storeUnavailable(context);
        } else if (InsufficientScope.behind(failure).isPresent()) {
            return failures.insufficientScope(context, failure);
        }
        return CheckRequired.behind(failure)
                .map(name -> challenges.check(context, name))
                .orElseGet(() -> NotSignedIn.caused(failure) ? challenges.refuse(context) : null);
    }

    private static boolean hasOwnPage(ServletRequestContext servlet, Throwable failure) {
        return servlet.getDeployment().getDeploymentInfo().getErrorPages().stream()
                .anyMatch(page -> page.getExceptionType() != null
                        && page.getExceptionType().isInstance(failure));
    }
}
