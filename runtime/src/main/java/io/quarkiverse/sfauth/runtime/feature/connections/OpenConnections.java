package io.quarkiverse.sfauth.runtime.feature.connections;

import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the WebSockets and event streams among the requests of a session or a token, and has them watched. */
@Singleton
public final class OpenConnections implements SessionListener, HttpServerOptionsCustomizer {
    private static final List<String> STREAM_TYPES = List.of(
            "text/event-stream",
            "application/x-ndjson",
            "application/ndjson",
            "application/jsonl",
            "application/stream+json",
            "application/json-seq",
            "multipart/x-mixed-replace");

    private final ConnectionWatch watch;
    private final boolean enabled;

    /** A connection has one close handler, and Quarkus needs it to count connections. */
    private final boolean closeHandlerIsFree;

    private final Sessions sessions;

    OpenConnections(ConnectionWatch watch, VertxHttpConfig http, ConnectionsConfig config, Sessions sessions) {
        this.sessions = sessions;
        this.watch = watch;
        this.enabled = config.session().closeConnections();
        this.closeHandlerIsFree = http.limits().maxConnections().orElse(0) <= 0;
    }

    @Override
    public void restored(ResponsePlan plan, Session session) {
        follow(plan.context(), new Lease.OfSession(sessions, session), plan);
    }

    public void follow(RoutingContext context, Lease lease, ResponsePlan plan) {
        if (!enabled) {
            return;
        }
        HttpServerRequest request = context.request();
        if (RequestKinds.isWebSocket(request) && request.version() != HttpVersion.HTTP_2) {
            // Jakarta WebSocket takes Vert.x's connection off its channel, and holds only the identity.
            plan.identity().attach(request.connection());
            followSocket(context, lease);
        }
        // Some streams send their headers only with their first event, which must not come after a sign-out.
        OpenStream expected = namesAStream(request.getHeader(HttpHeaders.ACCEPT)) ? new OpenStream(request) : null;
        if (expected != null) {
            watch.add(lease, expected);
        }
        context.addHeadersEndHandler(unused -> {
            // Most responses are whole by now, and leave nothing to close.
            HttpServerResponse response = context.response();
            boolean stream =
                    !response.ended() && namesAStream(response.headers().get(HttpHeaders.CONTENT_TYPE));
            if (stream && expected == null) {
                watch.add(lease, new OpenStream(request));
            } else if (!stream && expected != null) {
                expected.dismiss();
            }
        });
    }

    private void followSocket(RoutingContext context, Lease lease) {
        HttpConnection connection = context.request().connection();
        OpenSocket socket = new OpenSocket(connection);
        if (closeHandlerIsFree) {
            connection.closeHandler(unused -> socket.dismiss());
        }
        context.addHeadersEndHandler(unused -> {
            if (context.response().getStatusCode() != 101) {
                socket.dismiss();
            }
        });
        watch.add(lease, socket);
    }

    private static boolean namesAStream(@Nullable String header) {
        String types = header == null ? "" : header.toLowerCase(Locale.ROOT);
        for (String stream : STREAM_TYPES) {
            if (types.contains(stream)) {
                return true;
            }
        }
        return false;
    }

    /** A client that ignores the close frame is still heard until this timeout, which is ten seconds by default. */
    @Override
    public void customizeHttpServer(HttpServerOptions options) {
        if (enabled && options.getWebSocketClosingTimeout() == HttpServerOptions.DEFAULT_WEBSOCKET_CLOSING_TIMEOUT) {
            options.setWebSocketClosingTimeout(1);
        }
    }

    @Override
    public void customizeHttpsServer(HttpServerOptions options) {
        customizeHttpServer(options);
    }

    @Override
    public void customizeDomainSocketServer(HttpServerOptions options) {
        customizeHttpServer(options);
    }
}
