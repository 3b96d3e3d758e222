package io.quarkiverse.sfauth.test;

import io.smallrye.mutiny.Multi;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.atomic.AtomicInteger;

/** Responses that never end by themselves. */
@Path("private")
public class Streams {
    static final AtomicInteger SOURCES = new AtomicInteger();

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

    static void socket(@Observes Router router) {
        router.get("/private/socket").handler(context -> context.request().toWebSocket());
    }
}
