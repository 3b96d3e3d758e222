package io.quarkiverse.sfauth.runtime.feature.startup;

import io.quarkiverse.sfauth.runtime.core.config.LoginSettings;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.request.PathTemplate;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;

/** Stops the start for any of the app's endpoints that our routes answer for. */
@Singleton
public final class ShadowedEndpoints {
    private final Map<String, String> ours = new LinkedHashMap<>();

    ShadowedEndpoints(Settings settings) {
        RouteSettings routes = settings.routes();
        routes.ownPaths().forEach((path, setting) -> {
            ours.put(path, setting);
            if (setting.endsWith("callback-path") && settings.login().binding() == LoginSettings.Binding.PATH) {
                ours.put(path + "/" + "x".repeat(Sealer.ID_CHARS), setting);
            }
        });
    }

    void atStart(@Observes StartupEvent start, Router router) {

        for (Route route : router.getRoutes()) {
            if (route.getPath() != null && route.isExactPath() && !OwnRoutes.isOurs(route)) {
                check(route.getPath(), "route " + route.getPath());
            }
        }
    }

    /** An endpoint that takes every path, and so begins with a parameter, is not meant for ours. */
    public void check(String path, String endpoint) {
        PathTemplate template = new PathTemplate(path);
        ours.forEach((own, setting) -> {
            if (!template.sample().matches("/?\\{}.*") && template.matches(PathTemplate.asRead(own))) {
                throw Values.bad(
                        setting,
                        "has sf-auth answer at " + own + ", so the app's " + endpoint
                                + " would not get that request. Move one of them",
                        "/sf" + own.replaceFirst("/(done|x+)$", ""));
            }
        });
    }
}
