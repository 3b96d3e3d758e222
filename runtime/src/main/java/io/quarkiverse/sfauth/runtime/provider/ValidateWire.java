package io.quarkiverse.sfauth.runtime.provider;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.client.api.LoggingScope;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestContext;

/**
 * Keeps the call to what the protocol says, whatever providers a {@code RestClientListener} adds to our client. They
 * see a stand-in for the body, what they do to the request is undone, and the reply is taken before they get it.
 */
@Singleton
public final class ValidateWire implements Feature {
    private static final Logger LOG = Logger.getLogger(ValidateWire.class);
    private static final int MAX_REPLY_BYTES = 64 * 1024;
    private static final String CALL = ValidateRequest.class.getName();

    private final URI url;

    ValidateWire(Settings settings) {
        this.url = URI.create(settings.provider().baseUrl() + ValidateApi.PATH);
    }

    /** Runs after the listeners, so this filter is the last even among those of the same priority. */
    @Override
    public boolean configure(FeatureContext client) {
        client.register(new Last(url), Integer.MAX_VALUE)
                .property(QuarkusRestClientProperties.LOGGING_SCOPE, LoggingScope.NONE);
        return true;
    }

    /** The first filter, and the interceptor around all others. */
    static final class First implements ClientRequestFilter, WriterInterceptor {
        @Override
        public void filter(ClientRequestContext request) {
            request.setProperty(CALL, request.getEntity());
            setStandInBody(request, MediaType.APPLICATION_JSON_TYPE);
        }

        /** Interceptors run after all filters, so the body and the headers are settled here. */
        @Override
        public void aroundWriteTo(WriterInterceptorContext request) throws IOException {
            request.getOutputStream().write(((ValidateRequest) request.getProperty(CALL)).body);
            request.setOutputStream(OutputStream.nullOutputStream());
            request.proceed();
            MultivaluedMap<String, Object> headers = request.getHeaders();
            headers.clear();
            headers.putSingle(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON);
            headers.putSingle(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);
            headers.putSingle(HttpHeaders.USER_AGENT, "quarkus-sf-auth");
        }
    }

    /** Restores the address, which {@code override-uri} can move too. */
    private record Last(URI url) implements ClientRequestFilter {
        @Override
        public void filter(ClientRequestContext request) {
            request.setMethod(HttpMethod.POST);
            request.setUri(url);
            // Not as JSON, or the REST client would set up the app's Jackson mapper, only to find that text needs none.
            setStandInBody(request, MediaType.TEXT_PLAIN_TYPE);
            // Each call is sent from a Vert.x context of its own, where watch finds it.
            ((ResteasyReactiveClientRequestContext) request).getContext().putLocal(CALL, request.getProperty(CALL));
        }
    }

    /** Runs once there is a connection. The REST client buffers a reply of any size, and spools multipart to disk. */
    static void watch(HttpClientRequest request) {
        ValidateRequest call = Vertx.currentContext().getLocal(CALL);
        request.setFollowRedirects(false);
        // The call fails anyway, and Vert.x's own log line would quote the reply, which may echo the key.
        request.connection().exceptionHandler(failure -> {});
        request.response().onSuccess(reply -> {
            reply.headers().set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);
            AtomicLong received = new AtomicLong();
            reply.handler(chunk -> {
                if (received.addAndGet(chunk.length()) > MAX_REPLY_BYTES && request.reset()) {
                    LOG.warnf("The provider's reply is over %d bytes", MAX_REPLY_BYTES);
                }
            });
            reply.body()
                    .onSuccess(body -> call.received = new ValidateRequest.Received(reply.statusCode(), body.copy()));
        });
    }

    private static void setStandInBody(ClientRequestContext request, MediaType type) {
        request.setEntity("{}", new Annotation[0], type);
    }
}
