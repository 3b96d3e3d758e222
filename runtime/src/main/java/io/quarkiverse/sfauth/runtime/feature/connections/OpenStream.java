package io.quarkiverse.sfauth.runtime.feature.connections;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;

/** A response that keeps sending. We ask whether it has closed, because its one close handler is the app's. */
public final class OpenStream implements OpenConnection {
    private static final int HTTP2_CANCEL = 8;

    private final HttpServerRequest request;
    private volatile boolean dismissed;

    public OpenStream(HttpServerRequest request) {
        this.request = request;
    }

    /** The answer is no stream after all. */
    void dismiss() {
        dismissed = true;
    }

    @Override
    public boolean isClosed() {
        return dismissed || request.response().ended() || request.response().closed();
    }

    /** As if the client had left. Ending the response would not tell its source, which would go on writing. */
    @Override
    public void close() {
        if (request.version() == HttpVersion.HTTP_2) {
            request.response().reset(HTTP2_CANCEL);
        } else {
            request.connection().close();
        }
    }
}
