package io.quarkiverse.sfauth.runtime.bridge.websocket;

import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.guard.check.Checks;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** A check on an endpoint's class holds at the upgrade, as {@code @RolesAllowed} does there. */
@Singleton
public final class CheckedUpgrades implements HttpUpgradeCheck {

    private final Map<String, List<String>> namesByEndpoint;

    /** Quarkus makes this bean before the settings are read. */
    private final Instance<Checks> checks;

    CheckedUpgrades(BuildFacts build, Instance<Checks> checks) {
        this.namesByEndpoint = build.socketChecks();
        this.checks = checks;
    }

    @Override
    public boolean appliesTo(String endpointId) {
        return namesByEndpoint.containsKey(endpointId);
    }

    @Override
    public Uni<CheckResult> perform(HttpUpgradeContext upgrade) {
        return upgrade.securityIdentity().chain(identity -> {
            UnauthorizedException refusal =
                    checks.get().refusal(identity, namesByEndpoint.getOrDefault(upgrade.endpointId(), List.of()));
            return refusal == null
                    ? CheckResult.permitUpgrade()
                    : Uni.createFrom().failure(refusal);
        });
    }
}
