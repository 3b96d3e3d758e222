package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfToken;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;

@Path("/api/billing")
public class Billing {
    private final SfUser user;
    private final SfToken token;
    private final SecurityIdentity identity;

    Billing(SfUser user, SfToken token, SecurityIdentity identity) {
        this.user = user;
        this.token = token;
        this.identity = identity;
    }

    // tag::caller[]
    @GET
    @SfScope("billing")
    public String caller() {
        if (!token.isPresent()) {
            return user.userId() + " in a browser";
        }
        return user.userId() + " with the token " + identity.getAttribute("sf_token_id");
    }
    // end::caller[]

    @POST
    @Path("payout")
    @SfCheck("payout")
    public String payOut() {
        return "Paid";
    }

    @GET
    @Path("report")
    @SfCheck("otp")
    public String report() {
        return "The report";
    }
}
