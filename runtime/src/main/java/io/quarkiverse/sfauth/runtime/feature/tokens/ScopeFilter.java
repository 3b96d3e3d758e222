package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.feature.connections.OpenStream;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a token wherever nothing admits it: no {@code @SfScope}, {@code tokens.scopes} or {@code tokens.unscoped-paths}.
 * So an endpoint whose author forgot about tokens takes none.
 */
@Singleton
public final class ScopeFilter implements Handler<RoutingContext> {
    private static final String KEY = ScopeFilter.class.getName();

    private final ScopePaths paths;
    private final ScopedEndpoints endpoints;
    private final AuthorizationController authorization;

    ScopeFilter(
            Settings settings, ScopedEndpoints endpoints, AuthorizationController authorization, TokenSettings tokens) {
        this.paths = new ScopePaths(settings, tokens);
        this.endpoints = endpoints;
        this.authorization = authorization;
    }

    /** The token of a request that may only go on to an endpoint with {@code @SfScope}. Null for any other request. */
    public static @Nullable Bearer unadmitted(RoutingContext context) {
        return context.get(KEY);
    }

    /** An {@code @SfScope} has admitted the request. */
    public static void admit(RoutingContext context) {
        context.remove(KEY);
    }

    @Override
    public void handle(RoutingContext context) {
        ResponsePlan plan = ResponsePlans.find(context);
        Bearer token = plan == null ? null : Bearer.of(plan.identity());
        String path = context.request().path();
        if (token == null || !authorization.isAuthorizationEnabled()) {
            context.next();
            return;
        }
        List<String> byPath = paths.scopesOf(path);
        if (paths.takesAnyToken(path) || !Collections.disjoint(byPath, token.scopes())) {
            admit(context);
            context.next();
            return;
        }
        List<ScopedEndpoints.Declared> annotated = endpoints.of(context.request());
        if (annotated.stream().anyMatch(endpoint -> endpoint.admits(token.scopes()))) {
            context.addHeadersEndHandler(unused -> withholdUnlessAdmitted(context));
            context.put(KEY, token).next();
        } else {
            List<String> wanted = annotated.isEmpty()
                    ? byPath
                    : Objects.requireNonNull(annotated.get(0).scopes());
            InsufficientScope.of(context, wanted).reply(context).send(context);
        }
    }

    /** What looked like a filter may answer after all, as an app's own static handler does. It is too late for a 403. */
    private static void withholdUnlessAdmitted(RoutingContext context) {
        HttpServerResponse response = context.response();
        if (unadmitted(context) != null && response.getStatusCode() / 100 == 2) {
            Beans.get(Refusals.class).announceUnlessAnswered(context, ErrorCode.INSUFFICIENT_SCOPE);
            new OpenStream(context.request()).close();
            // Only this keeps Vert.x from writing the body.
            throw InsufficientScope.of(context, List.of());
        }
    }
}
