package io.quarkiverse.sfauth.runtime.bridge.websocket;

import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.guard.check.Checks;
import io.quarkiverse.sfauth.runtime.guard.token.Scopes;
import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;

/** A check or a scope on an endpoint's class holds at the upgrade, as {@code @RolesAllowed} does there. */
@Singleton
public final class CheckedUpgrades implements HttpUpgradeCheck {

    private final BuildFacts build;

    /** Quarkus makes this bean before the settings are read. */
    private final Instance<Checks> checks;

    private final Instance<Scopes> scopes;

    CheckedUpgrades(BuildFacts build, Instance<Checks> checks, Instance<Scopes> scopes) {
        this.build = build;
        this.scopes = scopes;
        this.checks = checks;
    }

    @Override
    public boolean appliesTo(String endpointId) {
        return build.socketChecks().containsKey(endpointId)
                || build.socketScopes().containsKey(endpointId);
    }

    @Override
    public Uni<CheckResult> perform(HttpUpgradeContext upgrade) {
        return upgrade.securityIdentity().chain(identity -> {
            List<String> wanted = build.socketScopes().get(upgrade.endpointId());
            SecurityException refusal = wanted == null ? null : scopes.get().refusal(identity, null, wanted);
            if (refusal == null) {
                refusal = checks.get()
                        .refusal(identity, build.socketChecks().getOrDefault(upgrade.endpointId(), List.of()));
            }
            return refusal == null
                    ? CheckResult.permitUpgrade()
                    : Uni.createFrom().failure(refusal);
        });
    }
}
