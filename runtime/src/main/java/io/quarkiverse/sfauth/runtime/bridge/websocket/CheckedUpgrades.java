package io.quarkiverse.sfauth.runtime.bridge.websocket;

import io.quarkiverse.sfauth.runtime.feature.checks.CheckUses;
import io.quarkiverse.sfauth.runtime.feature.checks.Checks;
import io.quarkiverse.sfauth.runtime.feature.tokens.Scopes;
import io.quarkiverse.sfauth.runtime.feature.tokens.SocketScopes;
import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;

/** A check or a scope on an endpoint's class holds at the upgrade, as {@code @RolesAllowed} does there. */
@Singleton
public final class CheckedUpgrades implements HttpUpgradeCheck {

    /** Quarkus makes this bean before the settings are read. */
    private final Instance<Checks> checks;

    private final Instance<Scopes> scopes;
    private final CheckUses uses;
    private final SocketScopes socketScopes;

    CheckedUpgrades(Instance<Checks> checks, Instance<Scopes> scopes, CheckUses uses, SocketScopes socketScopes) {
        this.socketScopes = socketScopes;
        this.uses = uses;
        this.scopes = scopes;
        this.checks = checks;
    }

    @Override
    public boolean appliesTo(String endpointId) {
        return uses.sockets().containsKey(endpointId)
                || socketScopes.byEndpoint().containsKey(endpointId);
    }

    @Override
    public Uni<CheckResult> perform(HttpUpgradeContext upgrade) {
        return upgrade.securityIdentity().chain(identity -> {
            List<String> wanted = socketScopes.byEndpoint().get(upgrade.endpointId());
            SecurityException refusal = wanted == null ? null : scopes.get().refusal(identity, null, wanted);
            if (refusal == null) {
                refusal = checks.get().refusal(identity, uses.sockets().getOrDefault(upgrade.endpointId(), List.of()));
            }
            return refusal == null
                    ? CheckResult.permitUpgrade()
                    : Uni.createFrom().failure(refusal);
        });
    }
}
