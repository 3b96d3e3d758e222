package io.quarkiverse.sfauth.runtime.request;

/** The request's path or address makes no sense. The answer is a 400. */
public final class MalformedRequestException extends RuntimeException {
    MalformedRequestException() {
        super(null, null, false, false);
    }
}
