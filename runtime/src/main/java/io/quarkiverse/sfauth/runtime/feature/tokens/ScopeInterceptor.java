package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.runtime.core.guard.GuardedCalls;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.util.List;

/** {@link SfScope} on any bean. It comes after Quarkus's security annotations, and before checks. */
@SfScope({})
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 155)
public class ScopeInterceptor {
    private final Scopes scopes;

    ScopeInterceptor(Scopes scopes) {
        this.scopes = scopes;
    }

    @AroundInvoke
    Object intercept(InvocationContext call) throws Exception {
        SfScope wanted = call.getInterceptorBinding(SfScope.class);
        return GuardedCalls.proceedUnless(
                call, () -> scopes.refusal(wanted == null ? List.of() : List.of(wanted.value())));
    }
}
