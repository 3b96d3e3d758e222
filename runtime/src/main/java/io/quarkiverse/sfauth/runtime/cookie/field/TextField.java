package io.quarkiverse.sfauth.runtime.cookie.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A text that is still among its cookie's bytes, since most requests never read it. */
public final class TextField {
    private final byte[] bytes;
    private final int from;
    private final int to;

    TextField(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.from = from;
        this.to = to;
    }

    public static TextField of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new TextField(bytes, 0, bytes.length);
    }

    /** In bytes. */
    int length() {
        return to - from;
    }

    void writeTo(ByteArrayOutputStream out) {
        out.write(bytes, from, length());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TextField text && Arrays.equals(bytes, from, to, text.bytes, text.from, text.to);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return new String(bytes, from, length(), UTF_8);
    }
}
