package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfToken;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.TreeMap;

/** Endpoints and beans that need scopes. */
@Path("api/orders")
@SfScope({"orders:read", "orders:write"})
public class Orders {
    public interface Audited {
        @SfScope("ledger")
        String read();
    }

    @ApplicationScoped
    public static class Ledger implements Audited {
        @Override
        public String read() {
            return "ledger";
        }
    }

    @Inject
    SfToken token;

    @Inject
    Ledger ledger;

    @GET
    public Response list() {
        return Response.ok("orders")
                .header("Cache-Control", "public, max-age=60")
                .build();
    }

    @POST
    @SfScope("orders:write")
    public String place() {
        return "placed";
    }

    @GET
    @Path("ledger")
    public String ledger() {
        return ledger.read();
    }

    @GET
    @Path("caller")
    public String caller(@Context SecurityContext security) {
        return security.getUserPrincipal().getName();
    }

    @GET
    @Path("checked")
    @SfCheck("sign-in")
    public String checked() {
        return "secret";
    }

    @GET
    @Path("token")
    public String token() {
        return token.subject().orElse("none") + " " + token.scopes() + " " + new TreeMap<>(token.claims()) + " "
                + token.raw().length();
    }
}
