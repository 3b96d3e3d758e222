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
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.eclipse.microprofile.rest.client.RestClientBuilder;
import org.eclipse.microprofile.rest.client.ext.ResponseExceptionMapper;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;
import org.jboss.logging.Logger;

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
            body.getHeaders().add("Signature", "the-apps");
            body.proceed();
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
    public static class MapsErrors implements ResponseExceptionMapper<RuntimeException> {
        @Override
        public RuntimeException toThrowable(Response reply) {
            return new IllegalStateException(reply.readEntity(String.class));
        }
    }

    /** Quarkus calls it for every client, after that client's own set-up. */
    public static class Listener implements RestClientListener {
        @Override
        public void onNewClient(Class<?> api, RestClientBuilder builder) {
            if (api != OwnApi.class) {
                builder.followRedirects(true).header("X-Tenant", "blue").register(new Rewrites());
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
