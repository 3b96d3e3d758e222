package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.vertx.core.MultiMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** nginx answers 502 when a response's headers outgrow its buffer, which is 4 KB unless it is told otherwise. */
final class HeaderRoom {
    private static final Logger LOG = Logger.getLogger(HeaderRoom.class);
    private static final int BUFFER_BYTES = 4096;
    private static final int STATUS_LINE_BYTES = 32;

    /** For what is added later: the cache headers, and cookies that the app set through Vert.x. */
    private static final int SPARE_BYTES = 256;

    private final AtomicBoolean warned = new AtomicBoolean();

    /** What may still be added beside the cookies so far. With the buffer outgrown anyway, holding back helps nobody. */
    static int free(MultiMap headers, ResponseCookies cookies) {
        int used = bytes(headers) + cookies.responseBytes();
        return used > BUFFER_BYTES ? Integer.MAX_VALUE : BUFFER_BYTES - SPARE_BYTES - used;
    }

    /** Call it with the final headers of a response that sets our cookies. */
    void warnOnceIfOutgrown(MultiMap headers) {
        int used = bytes(headers);
        if (used > BUFFER_BYTES && warned.compareAndSet(false, true)) {
            LOG.warnf(
                    "A response that sets the session's cookies has %d bytes of headers. Behind nginx that is a 502,"
                            + " unless you raise proxy_buffer_size from 4k to 8k. Or keep large values as server data, in SfSession.serverData().",
                    used);
        }
    }

    private static int bytes(MultiMap headers) {
        int bytes = STATUS_LINE_BYTES;
        for (Map.Entry<String, String> header : headers) {
            bytes += header.getKey().length()
                    + ": \r\n".length()
                    + header.getValue().length();
        }
        return bytes;
    }
}
