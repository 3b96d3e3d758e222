package io.quarkiverse.sfauth.runtime.bridge.devui;

import io.quarkiverse.sfauth.runtime.core.config.LoginSettings;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.vertx.core.json.JsonObject;

/** Tells the Dev UI card what the running app's settings come to. It is a bean only in dev mode. */
public class DevUiService {
    private final Settings settings;
    private final AppAddresses addresses;

    DevUiService(Settings settings, AppAddresses addresses) {
        this.settings = settings;
        this.addresses = addresses;
    }

    /** The overview for a browser that has found the Dev UI at that origin. */
    public JsonObject overview(String origin) {
        AppAddress fixed = addresses.fixed();
        AppAddress app = fixed != null ? fixed : addresses.at(origin);
        RouteSettings routes = settings.routes();
        String nonce = settings.login().binding() == LoginSettings.Binding.PATH ? "/<nonce>" : "";
        return new JsonObject()
                .put("provider", settings.provider().baseUrl().toString())
                .put("loginUrl", app.url(routes.loginPath()))
                .put("logoutUrl", app.url(routes.logoutPath()))
                .put(
                        "callbackUrls",
                        routes.sections().stream()
                                .map(section -> app.url(section.callbackPath()) + nonce)
                                .distinct()
                                .toList())
                .put(
                        "protectedPaths",
                        routes.sections().stream()
                                .flatMap(section -> section.paths().stream())
                                .map(path -> routes.rootPath() + path)
                                .toList());
    }
}
