package io.quarkiverse.sfauth.runtime.provider;

import io.vertx.core.http.HttpClientRequest;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.Annotation;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;

/**
 * Keeps the call to what the protocol says. A {@code RestClientListener} can still add filters to our client, and
 * {@code override-uri} can move it, so our filters run first and last.
 */
final class ValidateWire {
    private static final Logger LOG = Logger.getLogger(ValidateWire.class);
    private static final int MAX_REPLY_BYTES = 64 * 1024;
    private static final String QUESTION = ValidateRequest.class.getName();
    private static final String RECEIVED = "Sf-Auth-Received";

    private ValidateWire() {}

    /** Puts the key aside, where a filter that logs bodies will not find it. */
    static final class First implements ClientRequestFilter {
        @Override
        public void filter(ClientRequestContext request) {
            request.setProperty(QUESTION, request.getEntity());
            setBody(request, new ValidateRequest("", ""));
        }
    }

    /** Restores the address, the headers and the body. */
    record Last(URI url) implements ClientRequestFilter {
        @Override
        public void filter(ClientRequestContext request) {
            request.setMethod(HttpMethod.POST);
            request.setUri(url);
            request.getHeaders().clear();
            request.getHeaders().putSingle(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON);
            request.getHeaders().putSingle(HttpHeaders.USER_AGENT, "quarkus-sf-auth");
            setBody(request, request.getProperty(QUESTION));
        }
    }

    /**
     * Runs once there is a connection. The REST client buffers a reply of any size, and spools a multipart one to disk.
     */
    static void watch(HttpClientRequest request) {
        request.setFollowRedirects(false);
        // The call fails anyway, and Vert.x's own log line would quote the reply, which may echo the key.
        request.connection().exceptionHandler(failure -> {});
        request.response().onSuccess(reply -> {
            reply.headers()
                    .set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON)
                    .set(RECEIVED, "true");
            AtomicLong received = new AtomicLong();
            reply.handler(chunk -> {
                if (received.addAndGet(chunk.length()) > MAX_REPLY_BYTES && request.reset()) {
                    LOG.warnf("The provider's reply is over %d bytes", MAX_REPLY_BYTES);
                }
            });
        });
    }

    /** False for a reply that a filter gave with {@code abortWith}. */
    static boolean cameFromProvider(Response reply) {
        return reply.getHeaderString(RECEIVED) != null;
    }

    private static void setBody(ClientRequestContext request, Object body) {
        request.setEntity(body, new Annotation[0], MediaType.APPLICATION_JSON_TYPE);
    }
}
