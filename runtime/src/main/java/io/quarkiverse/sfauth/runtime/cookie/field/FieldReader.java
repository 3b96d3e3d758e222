package io.quarkiverse.sfauth.runtime.cookie.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads what {@link FieldWriter} wrote. It only ever sees authenticated bytes. */
public final class FieldReader {
    private final byte[] bytes;
    private final int from;
    private int at;

    public FieldReader(byte[] bytes, int from) {
        this.bytes = bytes;
        this.from = from;
        this.at = from;
    }

    public long number() {
        long value = ByteBuffer.wrap(bytes).getLong(at);
        at += Long.BYTES;
        return value;
    }

    public String text() {
        return textField().toString();
    }

    public TextField textField() {
        int start = at + 2;
        at = start + (((bytes[at] & 0xFF) << 8) | (bytes[at + 1] & 0xFF));
        return new TextField(bytes, start, at);
    }

    public String longText() {
        int length = (int) number();
        at += length;
        return new String(bytes, at - length, length, UTF_8);
    }

    /** A copy of all the fields, read or not. */
    public byte[] all() {
        return Arrays.copyOfRange(bytes, from, bytes.length);
    }

    public boolean hasMore() {
        return at < bytes.length;
    }
}
