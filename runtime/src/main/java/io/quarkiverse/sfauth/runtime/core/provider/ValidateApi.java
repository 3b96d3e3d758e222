package io.quarkiverse.sfauth.runtime.core.provider;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.Closeable;

/** The REST client interface of the provider's one API call. */
@Path(ValidateApi.PATH)
public interface ValidateApi extends Closeable {
    String PATH = "/api/redirect/validate";

    /** Fails unless the status is 200. */
    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    Uni<ValidateReply> validate(ValidateRequest request);
}
