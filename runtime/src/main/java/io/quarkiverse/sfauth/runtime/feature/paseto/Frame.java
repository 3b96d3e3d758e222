package io.quarkiverse.sfauth.runtime.feature.paseto;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.cookie.Base64Url;
import io.quarkiverse.sfauth.runtime.feature.paseto.InvalidPaseto.Reason;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The parts of a token, none of which is authenticated yet. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares or changes them.
record Frame(PasetoKind kind, byte[] body, byte[] footer) {
    /** A token has one spelling: no padding, no spare bits, and no dot before an empty footer. */
    static Frame parse(String token) throws InvalidPaseto {
        String[] parts = token.split("\\.", -1);
        byte[] body = parts.length == 3 || parts.length == 4 ? Base64Url.decode(parts[2]) : null;
        byte[] footer = parts.length == 4 ? Base64Url.decode(parts[3]) : new byte[0];
        if (body == null || footer == null) {
            throw new InvalidPaseto(Reason.MALFORMED);
        }
        for (PasetoKind kind : PasetoKind.values()) {
            if (token.startsWith(kind.header())) {
                return new Frame(kind, body, footer);
            }
        }
        throw new InvalidPaseto(Reason.NO_KEY);
    }

    /** The body between so many bytes at its start and at its end. */
    byte[] between(int head, int tail) throws InvalidPaseto {
        if (body.length < head + tail) {
            throw new InvalidPaseto(Reason.MALFORMED);
        }
        return Arrays.copyOfRange(body, head, body.length - tail);
    }

    byte[] head(int bytes) {
        return Arrays.copyOf(body, bytes);
    }

    byte[] tail(int bytes) {
        return Arrays.copyOfRange(body, body.length - bytes, body.length);
    }

    /** The specification's PAE of the header and these pieces. */
    byte[] authenticated(byte[]... pieces) {
        List<byte[]> all = new ArrayList<>(List.of(pieces));
        all.add(0, kind.header().getBytes(UTF_8));
        ByteBuffer out = ByteBuffer.allocate(Long.BYTES
                        + all.stream()
                                .mapToInt(piece -> Long.BYTES + piece.length)
                                .sum())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(all.size());
        all.forEach(piece -> out.putLong(piece.length).put(piece));
        return out.array();
    }
}
