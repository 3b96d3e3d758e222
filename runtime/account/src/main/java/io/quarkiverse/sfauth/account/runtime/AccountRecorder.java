package io.quarkiverse.sfauth.account.runtime;

import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.page.AccountRoutes;
import io.quarkiverse.sfauth.account.runtime.signin.LeadToSetUp;
import io.quarkiverse.sfauth.account.runtime.store.FactorStoreCalls;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.request.FrameworkPaths;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.RuntimeValue;
import io.quarkus.runtime.annotations.Recorder;
import io.vertx.core.Handler;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** Creates the beans at start-up, so that a bad setting or a missing store stops the start. */
@Recorder
public class AccountRecorder {
    public void addRoutes(RuntimeValue<Router> router) {
        AccountSettings settings = bean(AccountSettings.class);
        refuseGuardedSetUp(settings);
        bean(FactorStoreCalls.class).store();
        bean(AccountRoutes.class).addTo(router.getValue());
    }

    /** Null, which Quarkus leaves out of the router, unless some role needs a factor. */
    public @Nullable Handler<RoutingContext> leadToSetUp() {
        return bean(AccountSettings.class).requiredRoles().isEmpty() ? null : bean(LeadToSetUp.class);
    }

    /** A user without a factor would circle between the set-up and the check, on whose page one who must enrol is nobody. */
    private static void refuseGuardedSetUp(AccountSettings settings) {
        RouteSettings routes = bean(Settings.class).routes();
        String setUp = routes.rootPath() + settings.pathOf(AccountPath.AUTHENTICATOR);
        for (CheckSettings.Check check : bean(CheckSettings.class).byName().values()) {
            boolean circles = check.name().equals(AccountSettings.CHECK)
                    || (check.page() != null && !settings.requiredRoles().isEmpty());
            if (circles
                    && ProtectedPaths.only(check.paths(), routes, bean(FrameworkPaths.class))
                                    .guarding(setUp)
                            != null) {
                throw Values.bad(
                        "public-paths",
                        "must have the account's pages, since the paths of the check " + check.name()
                                + " cover them, and a user"
                                + " without a factor could not set one up. Those pages guard themselves",
                        settings.pathOf(AccountPath.ACCOUNT) + "/*");
            }
        }
    }

    private static <T> T bean(Class<T> type) {
        return Arc.requireContainer().select(type).get();
    }
}
