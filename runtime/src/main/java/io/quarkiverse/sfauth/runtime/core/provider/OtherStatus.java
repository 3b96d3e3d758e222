package io.quarkiverse.sfauth.runtime.core.provider;

import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.rest.client.ext.ResponseExceptionMapper;

/** The provider answered with another status than 200, and so vouches for nobody. */
final class OtherStatus extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    /** Whether it is a 4xx that says the key is not valid. */
    final boolean refusesTheKey;

    private OtherStatus(Response response) {
        this.status = response.getStatus();
        this.refusesTheKey = status / 100 == 4
                && Boolean.FALSE.equals(response.readEntity(ValidateReply.class).valid());
    }

    static final class Mapper implements ResponseExceptionMapper<OtherStatus> {
        /** The status is 0 if no answer came, and then the client's own failure says why. */
        @Override
        public boolean handles(int status, MultivaluedMap<String, Object> headers) {
            return status != 200 && status != 0;
        }

        @Override
        public OtherStatus toThrowable(Response response) {
            return new OtherStatus(response);
        }
    }
}
