package io.quarkiverse.sfauth.runtime.core.request;

import jakarta.ws.rs.BadRequestException;

/** The request's scheme, host or prefix cannot go into a URL. The answer is a 400. */
public final class MalformedRequestException extends BadRequestException {
    MalformedRequestException() {}
}
