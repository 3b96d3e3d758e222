package io.quarkiverse.sfauth.browser;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Pages as apps write them, with no thought for sign-in. */
@Path("/")
@Produces(MediaType.TEXT_HTML)
public class Site {
    private static final Map<String, String> SCRIPTS = Map.of(
            "turbo", "/webjars/hotwired__turbo/8.0.21/dist/turbo.es2017-umd.js",
            "htmx", "/webjars/htmx.org/2.0.8/dist/htmx.js");

    private final AtomicInteger served = new AtomicInteger();

    @Inject
    SfSession session;

    @GET
    @Path("{area:open|private}/{page:\\w+}")
    public String page(@PathParam("page") String page, @QueryParam("with") @DefaultValue("") String library) {
        return """
                <!doctype html>
                <html lang="en"><head><title>%1$s</title><link rel="icon" href="data:,">%2$s</head>
                <body hx-boost="true">
                <h1>%1$s</h1>
                <a id="link" href="/private/target?with=%3$s">Link</a>
                <form method="post" action="/private/save"><button id="save">Save</button></form>
                <a id="public" href="/open/public?with=%3$s">Public</a>
                %4$s
                <turbo-frame id="part"><a id="framed" href="/private/part?with=%3$s">Part</a></turbo-frame>
                </body></html>
                """.formatted(
                        page,
                        SCRIPTS.containsKey(library) ? "<script src=\"" + SCRIPTS.get(library) + "\"></script>" : "",
                        SCRIPTS.containsKey(library) ? library : "",
                        WaysOut.CONTROLS);
    }

    @GET
    @Path("embedding")
    public String embedding() {
        return "<!doctype html><title>Embedding</title><h1>embedding</h1><iframe width=340 height=420 src=/private/widget></iframe>";
    }

    @GET
    @Path("accelerated")
    @Authenticated
    public Response accelerated() {
        return Response.ok(greet()).header("X-Accel-Expires", "60").build();
    }

    @GET
    @Path("greeting")
    public Response greeting() {
        return Response.ok(greet())
                .header("Cache-Control", "public, max-age=60")
                .build();
    }

    @GET
    @Path("news")
    public Response news() {
        return Response.ok("Edition " + served.incrementAndGet())
                .header("Cache-Control", "public, max-age=60")
                .build();
    }

    /** Changes only when the browser has lost its copy. */
    @GET
    @Path("edition")
    public Response edition() {
        return Response.ok("Edition " + served.incrementAndGet())
                .header("Cache-Control", "public, max-age=86400")
                .build();
    }

    /** With a policy of the length that real sites have. */
    @POST
    @Path("private/note")
    public Response note(String text) {
        session.put("note", text);
        return Response.noContent()
                .header("Content-Security-Policy", "img-src" + " https://img.invalid".repeat(20))
                .build();
    }

    private String greet() {
        return "Hello, " + session.user().map(SfUser::userId).orElse("stranger");
    }
}
