package io.quarkiverse.sfauth.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.client.ClientResponseContext;
import jakarta.ws.rs.client.ClientResponseFilter;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Base64;
import java.util.zip.GZIPOutputStream;
import org.eclipse.microprofile.rest.client.RestClientBuilder;
import org.eclipse.microprofile.rest.client.ext.ResponseExceptionMapper;
import org.eclipse.microprofile.rest.client.spi.RestClientBuilderListener;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.client.api.LoggingScope;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;

/** What an app may hang on all its REST clients. Each alone would spoil a validate call. */
public final class Meddlers {
    private static final String YES = "{\"valid\":true,\"user_id\":\"42\"}";

    private Meddlers() {}

    @Provider
    public static class NeedsACallersToken implements ClientRequestFilter {
        @Override
        public void filter(ClientRequestContext request) {
            throw new IllegalStateException("There is no token to pass on");
        }
    }

    @Provider
    @ConstrainedTo(RuntimeType.CLIENT)
    public static class SignsBodies implements WriterInterceptor {
        @Override
        public void aroundWriteTo(WriterInterceptorContext body) throws IOException {
            Logger.getLogger(SignsBodies.class).info(body.getEntity());
            body.setOutputStream(new GZIPOutputStream(body.getOutputStream()));
            body.proceed();
            body.getHeaders().add("Signature", "the-apps");
        }
    }

    @Provider
    public static class MendsReplies implements ClientResponseFilter {
        @Override
        public void filter(ClientRequestContext request, ClientResponseContext reply) {
            reply.setStatus(200);
            reply.setEntityStream(new ByteArrayInputStream(YES.getBytes(UTF_8)));
        }
    }

    @Provider
    @ConstrainedTo(RuntimeType.CLIENT)
    public static class DecodesBytes implements MessageBodyReader<byte[]> {
        @Override
        public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
            return true;
        }

        @Override
        public byte[] readFrom(
                Class<byte[]> type,
                Type generic,
                Annotation[] annotations,
                MediaType media,
                MultivaluedMap<String, String> headers,
                InputStream body)
                throws IOException {
            return Base64.getDecoder().decode(body.readAllBytes());
        }
    }

    @Provider
    public static class MapsErrors implements ResponseExceptionMapper<RuntimeException> {
        @Override
        public boolean handles(int status, MultivaluedMap<String, Object> headers) {
            // WireMock marks its replies with this.
            return headers != null && headers.containsKey("Matched-Stub-Id");
        }

        @Override
        public RuntimeException toThrowable(Response reply) {
            return new IllegalStateException(reply.readEntity(String.class));
        }
    }

    /** Quarkus calls it for every client, before and after that client's own set-up. */
    public static class Listener implements RestClientListener, RestClientBuilderListener {
        static volatile boolean sparesBuilders;

        @Override
        public void onNewBuilder(RestClientBuilder builder) {
            if (!sparesBuilders) {
                onNewClient(Object.class, builder);
            }
        }

        @Override
        public void onNewClient(Class<?> api, RestClientBuilder builder) {
            if (api != OwnApi.class) {
                builder.followRedirects(true)
                        .header("X-Tenant", "blue")
                        .register(new Rewrites(), Integer.MAX_VALUE)
                        .register(new SignsBodies(), Integer.MIN_VALUE)
                        .register(new MendsReplies(), Integer.MAX_VALUE)
                        .register(new MapsErrors())
                        .property(QuarkusRestClientProperties.LOGGING_SCOPE, LoggingScope.ALL);
            }
        }
    }

    static class Rewrites implements ClientRequestFilter {
        static volatile boolean answers;

        @Override
        public void filter(ClientRequestContext request) {
            Logger.getLogger(Rewrites.class)
                    .info(new ObjectMapper().valueToTree(request.getEntity()).toString());
            request.setUri(request.getUri().resolve("/gateway"));
            request.setMethod("PUT");
            request.getHeaders().putSingle("Authorization", "Bearer the-apps-token");
            request.getHeaders().putSingle("Content-Type", "text/plain");
            request.setEntity("wrapped");
            if (answers) {
                request.abortWith(Response.ok(YES).build());
            }
        }
    }

    @Path("own")
    public interface OwnApi {
        @GET
        String call();
    }
}
