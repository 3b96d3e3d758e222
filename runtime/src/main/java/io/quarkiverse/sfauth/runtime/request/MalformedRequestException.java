package io.quarkiverse.sfauth.runtime.request;

import jakarta.ws.rs.BadRequestException;

/** The request's path or address makes no sense. The answer is a 400. */
public final class MalformedRequestException extends BadRequestException {
    MalformedRequestException() {}
}
