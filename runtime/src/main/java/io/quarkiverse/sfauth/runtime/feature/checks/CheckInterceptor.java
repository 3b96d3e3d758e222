package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.runtime.core.guard.GuardedCalls;
import io.quarkiverse.sfauth.runtime.core.identity.CurrentUser;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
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

    CheckInterceptor(Checks checks, CurrentUser user, CurrentVertxRequest request) {
        this.checks = checks;
        this.user = user;
        this.request = request;
    }

    /** Notes the class that serves a request. If that is for a check's own page, the check lets this class run, and no other. */
    public static void noteResource(RoutingContext context, Class<?> resource) {
        context.put(RESOURCE, resource);
    }

    @AroundInvoke
    Object intercept(InvocationContext call) throws Exception {
        return GuardedCalls.proceedUnless(call, () -> refusal(call));
    }

    private @Nullable UnauthorizedException refusal(InvocationContext call) {
        SortedSet<String> sorted = new TreeSet<>();
        for (Annotation binding : call.getInterceptorBindings()) {
            if (binding instanceof SfCheck check) {
                sorted.add(check.value());
            } else if (binding instanceof ClassChecks ofClass) {
                Collections.addAll(sorted, ofClass.value());
            }
        }
        List<String> names = List.copyOf(sorted);
        if (names.isEmpty()) {
            return new UnauthorizedException("@SfCheck names no check");
        }
        RoutingContext context = request.getCurrent();
        SecurityIdentity caller = user.identity();
        if (context == null) {
            return checks.refusal(caller, names);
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
