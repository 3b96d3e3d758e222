package io.quarkiverse.sfauth.runtime.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads what {@link FieldWriter} wrote. It only ever sees authenticated bytes. */
public final class FieldReader {
    private final byte[] bytes;
    private int at;

    FieldReader(byte[] bytes) {
        this.bytes = bytes;
    }

    public long number() {
        long value = 0;
        for (int end = at + Long.BYTES; at < end; at++) {
            value = (value << Byte.SIZE) | (bytes[at] & 0xFF);
        }
        return value;
    }

    public String text() {
        int length = ((bytes[at] & 0xFF) << 8) | (bytes[at + 1] & 0xFF);
        String value = new String(bytes, at + 2, length, UTF_8);
        at += 2 + length;
        return value;
    }

    public String longText() {
        int length = (int) number();
        at += length;
        return new String(bytes, at - length, length, UTF_8);
    }

    public boolean hasMore() {
        return at < bytes.length;
    }
}
