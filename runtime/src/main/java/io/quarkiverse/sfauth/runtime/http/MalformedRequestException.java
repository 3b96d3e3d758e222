package io.quarkiverse.sfauth.runtime.http;

/** The request's path or address makes no sense. The answer is a 400. */
final class MalformedRequestException extends RuntimeException {
    MalformedRequestException() {
        super(null, null, false, false);
    }
}
