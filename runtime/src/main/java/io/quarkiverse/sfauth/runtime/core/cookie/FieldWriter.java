package io.quarkiverse.sfauth.runtime.core.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Writes a cookie's content. A number is 8 bytes, big-endian; a text is its length in 2 bytes, then its UTF-8. */
public final class FieldWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream(256);

    public FieldWriter number(long value) {
        out.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
        return this;
    }

    /**
     * A text too long for two bytes is too long for a cookie: callers check the sealed length before they seal.
     */
    public FieldWriter text(String value) {
        byte[] bytes = value.getBytes(UTF_8);
        out.write(bytes.length >>> 8);
        out.write(bytes.length);
        out.writeBytes(bytes);
        return this;
    }

    /** A text whose length takes a number. */
    public FieldWriter longText(String value) {
        byte[] bytes = value.getBytes(UTF_8);
        number(bytes.length);
        out.writeBytes(bytes);
        return this;
    }

    public byte[] toBytes() {
        return out.toByteArray();
    }
}
