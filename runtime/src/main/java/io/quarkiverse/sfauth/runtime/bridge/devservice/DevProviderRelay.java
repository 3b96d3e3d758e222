package io.quarkiverse.sfauth.runtime.bridge.devservice;

import io.netty.util.NetUtil;
import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.signin.DevProviderAccess;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;

/**
 * Serves the stand-in's page through the app, for a phone or the host of a container. The stand-in itself stays on the
 * loopback address, so it is never reachable more widely than the app.
 */
@Singleton
public final class DevProviderRelay implements DevProviderAccess {
    private static final String PREFIX = "/_sf-auth/stand-in";
    private static final String PAGE = "/api/redirect/authenticate";
    private static final long TIMEOUT_MILLIS = 10_000;

    private final String standIn;
    private final HttpClient client;

    DevProviderRelay(Settings settings, Vertx vertx) {
        this.standIn = settings.provider().baseUrl().toString();
        this.client = vertx.createHttpClient();
    }

    /** A browser on this machine goes there directly, so that the provider is another site, as the real one is. */
    @Override
    public String reachable(String providerUrl, HttpServerRequest request, AppAddress app) {
        HostAndPort authority = request.authority();
        InetAddress peer = NetUtil.createInetAddressFromIpAddressString(ClientTraits.address(request));
        boolean local =
                authority != null && Origins.isLoopback(authority.host()) && peer != null && peer.isLoopbackAddress();
        return local ? providerUrl : app.url(PREFIX + providerUrl.substring(standIn.length()));
    }

    void register(@Observes Router router) {
        router.get(PREFIX + PAGE).order(-OwnRoutes.PRIORITY - 2).handler(this::relay);
    }

    private void relay(RoutingContext context) {
        String query = context.request().query();
        client.request(new RequestOptions()
                        .setAbsoluteURI(standIn + PAGE + (query == null ? "" : "?" + query))
                        .setIdleTimeout(TIMEOUT_MILLIS))
                .compose(HttpClientRequest::send)
                .compose(answer -> answer.body().compose(body -> {
                    context.response().headers().addAll(answer.headers());
                    return context.response().setStatusCode(answer.statusCode()).end(body);
                }))
                .onFailure(context::fail);
    }

    @PreDestroy
    void close() {
        client.close();
    }
}
