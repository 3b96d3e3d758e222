package io.quarkiverse.sfauth.packaged;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** A page that a browser shows as HTML. */
@Path("/private/page")
public class Landing {
    @GET
    @Produces(MediaType.TEXT_HTML)
    public String page() {
        return "<!doctype html><title>Page</title><h1>Page</h1>";
    }
}
