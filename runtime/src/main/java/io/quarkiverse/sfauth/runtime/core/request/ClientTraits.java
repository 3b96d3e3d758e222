package io.quarkiverse.sfauth.runtime.core.request;

import io.netty.util.NetUtil;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** What a session records of its client, and may be bound to. Both are cut to size, as printable ASCII. */
public final class ClientTraits {
    private static final int MAX_USER_AGENT_CHARS = 256;
    private static final int MAX_ADDRESS_CHARS = 64;
    private static final int MAX_PATH_CHARS = 256;

    private ClientTraits() {}

    /** The path as it was sent, for a log. */
    public static String path(HttpServerRequest request) {
        return printable(request.path(), MAX_PATH_CHARS);
    }

    public static String userAgent(HttpServerRequest request) {
        return printable(request.getHeader(HttpHeaders.USER_AGENT), MAX_USER_AGENT_CHARS);
    }

    /** Whether {@link #userAgent} would give what it once gave. Most are recorded unchanged, and need no copy. */
    public static boolean hasUserAgent(HttpServerRequest request, String recorded) {
        return recorded.equals(request.getHeader(HttpHeaders.USER_AGENT)) || recorded.equals(userAgent(request));
    }

    /** The peer's address, or the forwarded one if Quarkus is told to trust the proxy. */
    public static String address(HttpServerRequest request) {
        SocketAddress peer = request.remoteAddress();
        return peer == null
                ? ""
                : printable(peer.hostAddress() != null ? peer.hostAddress() : peer.host(), MAX_ADDRESS_CHARS);
    }

    /** Whether it comes from the subscriber who had that address. A privacy address of IPv6 changes within its /64. */
    public static boolean hasAddress(HttpServerRequest request, String recorded) {
        String now = address(request);
        return now.equals(recorded) || subscriberOf(now).equals(subscriberOf(recorded));
    }

    /** Who has that address. One subscriber has a whole /64 of IPv6, and may be seen as IPv4 or as IPv4 mapped into IPv6. */
    public static String subscriberOf(String address) {
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(address);
        if (bytes == null) {
            return "?" + address;
        }
        ByteBuffer bits = ByteBuffer.wrap(bytes);
        boolean four = bytes.length == 4 || (bits.getLong(0) == 0 && bits.getInt(8) == 0xffff);
        return four
                ? HexFormat.of().formatHex(bytes, bytes.length - 4, bytes.length)
                : HexFormat.of().formatHex(bytes, 0, 8);
    }

    private static String printable(@Nullable String text, int maxChars) {
        if (text == null) {
            return "";
        }
        char[] chars = text.substring(0, Math.min(text.length(), maxChars)).toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] < ' ' || chars[i] > '~') {
                chars[i] = '?';
            }
        }
        return new String(chars);
    }
}
