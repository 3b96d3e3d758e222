package io.quarkiverse.sfauth.runtime.provider;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestResponse;
import java.io.Closeable;

/** The REST client interface of the provider's one API call. */
@Path(ValidateApi.PATH)
public interface ValidateApi extends Closeable {
    String PATH = "/api/redirect/validate";

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    Uni<RestResponse<ValidateReply>> validate(ValidateRequest request);
}
