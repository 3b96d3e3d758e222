package io.quarkiverse.sfauth.runtime;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckFilter;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckUses;
import io.quarkus.runtime.annotations.Recorder;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Wires the checks in. */
@Recorder
public class CheckRecorder {

    public Supplier<CheckUses> uses(Map<String, String> places, Map<String, List<String>> sockets) {
        return () -> new CheckUses(places, sockets);
    }

    public @Nullable Handler<RoutingContext> upgradeCheckFilter() {
        Handler<RoutingContext> checks = checkFilter();
        return checks == null ? null : SfAuthRecorder.onUpgrades(checks);
    }

    /** Null unless a check has paths. */
    public @Nullable Handler<RoutingContext> checkFilter() {
        return Beans.get(CheckSettings.class).paths().isEmpty() ? null : Beans.get(CheckFilter.class);
    }
}
