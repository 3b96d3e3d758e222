package io.quarkiverse.sfauth.runtime.guard.check;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.identity.CurrentUser;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link SfCheck} on any bean. It comes just after Quarkus's security annotations. */
@SfCheck("")
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 160)
public class CheckInterceptor {

    private static final String RESOURCE = CheckInterceptor.class.getName();

    private final Checks checks;
    private final CurrentUser user;
    private final CurrentVertxRequest request;
    private final CurrentIdentityAssociation association;

    CheckInterceptor(
            Checks checks, CurrentUser user, CurrentVertxRequest request, CurrentIdentityAssociation association) {
        this.checks = checks;
        this.user = user;
        this.request = request;
        this.association = association;
    }

    /** Notes the class that serves a request. If that is for a check's own page, the check lets this class run, and no other. */
    public static void noteResource(RoutingContext context, Class<?> resource) {
        context.put(RESOURCE, resource);
    }

    @AroundInvoke
    @SuppressWarnings("FutureReturnValueIgnored") // It is the result of the intercepted method.
    Object intercept(InvocationContext call) throws Exception {
        UnauthorizedException refusal = refusal(
                call,
                Stream.concat(
                                call.getInterceptorBindings(SfCheck.class).stream()
                                        .map(SfCheck::value),
                                call.getInterceptorBindings(ClassChecks.class).stream()
                                        .flatMap(checks -> Stream.of(checks.value())))
                        .distinct()
                        .sorted()
                        .toList());
        if (refusal == null) {
            return call.proceed();
        }
        Class<?> type = call.getMethod().getReturnType();
        if (type == Uni.class) {
            return Uni.createFrom().failure(refusal);
        } else if (type == Multi.class) {
            return Multi.createFrom().failure(refusal);
        } else if (type == CompletionStage.class || type == CompletableFuture.class) {
            return CompletableFuture.failedFuture(refusal);
        }
        throw refusal;
    }

    private @Nullable UnauthorizedException refusal(InvocationContext call, List<String> names) {
        ManagedContext scope = Arc.requireContainer().requestContext();
        if (names.isEmpty()) {
            return new UnauthorizedException("@SfCheck names no check");
        }
        if (!scope.isActive()) {
            // A WebSocket's callback has an identity, and gets the scope only for the annotations that Quarkus knows.
            scope.activate();
            try {
                return refusal(call, names);
            } finally {
                scope.terminate();
            }
        }
        RoutingContext context = request.getCurrent();
        SfUser caller = user.find();
        if (context == null) {
            return checks.refusal(
                    caller == null
                            ? null
                            : association
                                    .getDeferredIdentity()
                                    .subscribeAsCompletionStage()
                                    .getNow(null),
                    names);
        }
        Class<?> resource = context.get(RESOURCE);
        return checks.refusal(
                context,
                caller,
                names,
                name -> resource != null
                        && resource.isInstance(call.getTarget())
                        && checks.isPageOf(name, context.request().path()));
    }
}
