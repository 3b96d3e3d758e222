package io.quarkiverse.sfauth.runtime;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.guard.SfMechanism;
import io.quarkiverse.sfauth.runtime.core.store.LocalStore;
import io.quarkiverse.sfauth.runtime.feature.paseto.PasetoSettings;
import io.quarkiverse.sfauth.runtime.feature.paseto.PasetoTokens;
import io.quarkiverse.sfauth.runtime.feature.startup.StartupReport;
import io.quarkiverse.sfauth.runtime.feature.tokens.IssuingRequests;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopeFilter;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopedEndpoints;
import io.quarkiverse.sfauth.runtime.feature.tokens.SocketScopes;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenFilter;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSettings;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.annotations.Recorder;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Wires API tokens and PASETO in. */
@Recorder
public class TokenRecorder {

    public Supplier<SocketScopes> socketScopes(Map<String, List<String>> byEndpoint) {
        return () -> new SocketScopes(byEndpoint);
    }

    /** Null unless tokens count somewhere. */
    public @Nullable Handler<RoutingContext> tokenFilter() {
        boolean counts = !Beans.get(TokenSettings.class).paths().isEmpty();
        if (counts && SfMechanism.isStrict(Beans.get(VertxHttpConfig.class))) {
            throw new ConfigurationException(
                    Values.PREFIX
                            + "tokens.paths cannot work with strict inclusive authentication, which would want a session and a token in each request. Set quarkus.http.auth.inclusive-mode=lax",
                    Set.of(Values.PREFIX + "tokens.paths"));
        }
        PasetoSettings paseto = Beans.get(PasetoTokens.class).settings();
        StartupReport.warnIf(
                counts && !LaunchMode.current().isDevOrTest() && Beans.get(SfSessionStore.class) instanceof LocalStore,
                "store.type=memory loses every API token at a restart. To keep them, set it to redis or jdbc");
        StartupReport.warnIf(
                !paseto.keys().isEmpty() && paseto.principalPrefix().isEmpty(),
                "paseto.principal-prefix is empty, so a service can have the principal name of a user");
        StartupReport.warnIf(
                !counts && !paseto.keys().isEmpty(), "tokens.paths is not set, so no PASETO opens anything");
        return counts ? Beans.get(TokenFilter.class) : null;
    }

    /** Null unless tokens count somewhere, or the app may issue them for another. */
    public @Nullable Handler<RoutingContext> issuerFilter(boolean issues) {
        return issues || !Beans.get(TokenSettings.class).paths().isEmpty()
                ? Beans.get(IssuingRequests.class)::note
                : null;
    }

    /** Null unless tokens count somewhere. */
    public @Nullable Handler<RoutingContext> scopeFilter(
            List<ScopedEndpoints.Declared> byPath, List<ScopedEndpoints.Declared> byServlet, Set<String> staticFiles) {
        if (Beans.get(TokenSettings.class).paths().isEmpty()) {
            return null;
        }
        Beans.get(ScopedEndpoints.class).fill(byPath, byServlet, staticFiles);
        return Beans.get(ScopeFilter.class);
    }
}
