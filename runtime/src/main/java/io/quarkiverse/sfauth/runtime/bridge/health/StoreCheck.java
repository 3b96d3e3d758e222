package io.quarkiverse.sfauth.runtime.bridge.health;

import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.health.api.Wellness;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheckResponse;

/** Well-being and not readiness: public pages work without the store, and every node would leave service at once. */
@Wellness
@Singleton
public final class StoreCheck implements AsyncHealthCheck {
    private final SessionRegistry registry;

    StoreCheck(SessionRegistry registry) {
        this.registry = registry;
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        return Uni.createFrom()
                .completionStage(registry::isWell)
                .map(well -> HealthCheckResponse.named("sf-auth session store")
                        .status(well)
                        .build());
    }
}
