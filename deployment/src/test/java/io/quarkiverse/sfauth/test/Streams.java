package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfSession;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.atomic.AtomicInteger;

/** Responses that never end by themselves. */
@Path("private")
public class Streams {
    static final AtomicInteger SOURCES = new AtomicInteger();

    @Inject
    SfSession session;

    @GET
    @Path("leave")
    public Uni<Void> leave(RoutingContext context) {
        return session.logout().chain(() -> {
            context.reroute("/public-events");
            return Uni.createFrom().nothing();
        });
    }

    @GET
    @Path("events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public Multi<String> events() {
        return Multi.createFrom().<String>emitter(source -> {
            SOURCES.incrementAndGet();
            source.onTermination(SOURCES::decrementAndGet).emit("hello");
        });
    }

    @GET
    @Path("lines")
    @Produces("application/x-ndjson")
    public Multi<String> lines() {
        return events();
    }

    static void routes(@Observes Router router) {
        router.get("/public-events")
                .handler(context -> context.response()
                        .setChunked(true)
                        .putHeader("Content-Type", MediaType.SERVER_SENT_EVENTS)
                        .write("data: hello\n\n"));
        router.get("/private/socket").handler(context -> context.request().toWebSocket());
    }
}
