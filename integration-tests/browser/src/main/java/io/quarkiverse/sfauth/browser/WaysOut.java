package io.quarkiverse.sfauth.browser;

import io.quarkiverse.sfauth.SfSession;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;

/** The ways in which apps let their users sign out. */
@Path("/leave")
@Produces(MediaType.TEXT_HTML)
public class WaysOut {
    static final String CONTROLS = """
            <div hx-boost="false" data-turbo="false">
            <form method="post" action="/auth/logout"><button id="form">Sign out</button></form>
            <form method="post" action="/leave/redirect"><button id="app-redirect">Sign out</button></form>
            <form method="post" action="/leave/elsewhere"><button id="app-elsewhere">Sign out</button></form>
            <form method="post" action="/leave/page"><button id="app-page">Sign out</button></form>
            <form method="post" action="/leave/error"><button id="app-error">Sign out</button></form>
            </div>
            <form method="post" action="/auth/logout"><button id="boosted-form">Sign out</button></form>
            <form method="post" action="/leave/redirect"><button id="boosted-app-redirect">Sign out</button></form>
            <a id="boosted-link" href="/auth/logout">Sign out</a>
            <a id="boosted-app-link" href="/leave/page" data-turbo-prefetch="false">Sign out</a>
            <button id="hx-post" hx-post="/auth/logout">Sign out</button>
            <button id="hx-post-app" hx-post="/leave/page">Sign out</button>
            <button id="fetch" onclick="fetch('/leave/page', {method: 'POST'}).then(() => location = '/open/bye')">Sign out</button>
            """;

    @Inject
    SfSession session;

    @POST
    @Path("redirect")
    public Uni<Response> redirect() {
        return session.logout()
                .replaceWith(Response.seeOther(URI.create("/open/bye")).build());
    }

    @POST
    @Path("elsewhere")
    public Uni<Response> elsewhere(@Context UriInfo uri) {
        URI otherSite =
                uri.getBaseUriBuilder().host("other.test").path("open/bye").build();
        return session.logout().replaceWith(Response.seeOther(otherSite).build());
    }

    @POST
    @Path("page")
    public Uni<String> page() {
        return session.logout().replaceWith("<!doctype html><title>bye</title><h1>bye</h1>");
    }

    /** With the status of a sign-out that the store could not record. */
    @POST
    @Path("error")
    public Uni<Response> error() {
        return page().map(html -> Response.status(503).entity(html).build());
    }

    @GET
    @Path("page")
    public Uni<String> link() {
        return page();
    }
}
