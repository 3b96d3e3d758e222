package io.quarkiverse.sfauth.runtime.core.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** Reads what {@link FieldWriter} wrote. It only ever sees authenticated bytes. */
public final class FieldReader {
    private final byte[] bytes;

    private int at;

    public FieldReader(byte[] bytes, int from) {
        this.bytes = bytes;

        this.at = from;
    }

    public long number() {
        long value = ByteBuffer.wrap(bytes).getLong(at);
        at += Long.BYTES;
        return value;
    }

    public String text() {
        int length = Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort(at));
        at += Short.BYTES;
        return utf8(length);
    }

    public String longText() {
        return utf8((int) number());
    }

    public boolean hasMore() {
        return at < bytes.length;
    }

    private String utf8(int length) {
        at += length;
        return new String(bytes, at - length, length, UTF_8);
    }
}
