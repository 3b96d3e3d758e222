package io.quarkiverse.sfauth.runtime.provider;

import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/** One validate call: the body to send, which holds the key, and the reply as it came off the wire. */
public final class ValidateRequest {
    record Received(int status, Buffer body) {}

    final byte[] body;
    volatile @Nullable Received received;

    ValidateRequest(byte[] body) {
        this.body = body;
    }
}
