package io.quarkiverse.sfauth.runtime.core.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpServerRequest;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one check of redirect targets. A result is a path and query as the browser sees them, in printable ASCII, that no
 * browser or proxy resolves to a place outside the app. Null means "use the landing page".
 */
public final class ReturnTargets {
    /** The longest target that still fits the cookie of a begun sign-in. */
    static final int MAX_CHARS = 1280;

    private static final String SLASH = "(/|%2f|%5c)";
    private static final Pattern LEAVES_THE_APP =
            Pattern.compile("^//|\\\\|" + SLASH + "(\\.|%2e){1,2}($|;|%3b|" + SLASH + ")", Pattern.CASE_INSENSITIVE);
    private static final Pattern QUERY_OR_FRAGMENT = Pattern.compile("[?#]");

    private ReturnTargets() {}

    /** The page to show after a sign-in that this request needs: the one that it asked for, or the one that sent it. */
    public static @Nullable String afterSignIn(HttpServerRequest request, RequestKind kind, AppAddress app) {
        if (kind.readsAPage() && RequestKinds.isRead(request)) {
            return ofRequest(request, app);
        }
        return ofText(request.getHeader(kind == RequestKind.HTMX ? "HX-Current-URL" : "Referer"), app);
    }

    /** The page that a request asked for, byte for byte. */
    public static @Nullable String ofRequest(HttpServerRequest request, AppAddress app) {
        String path = request.path();
        if (!PathTable.isUnder(app.root(), path)) {
            return null;
        }
        String query = request.query() == null ? "" : "?" + request.query();
        // The server hands us each byte of the request line as one character.
        return checked(app.base() + path.substring(app.root().length()) + query, ISO_8859_1);
    }

    /** A target that a link or the app named: a full URL, or a path with or without the prefix and the root path. */
    public static @Nullable String ofText(@Nullable String text, AppAddress app) {
        if (text == null) {
            return null;
        }
        if (text.regionMatches(true, 0, app.origin() + "/", 0, app.origin().length() + 1)) {
            String target = text.substring(app.origin().length());
            return PathTable.isUnder(app.base(), pathOf(target)) ? checked(target, UTF_8) : null;
        }
        if (!text.startsWith("/") || text.startsWith("//")) {
            return null;
        }
        if (PathTable.isUnder(app.base(), pathOf(text))) {
            return checked(text, UTF_8);
        }
        int rootChars = PathTable.isUnder(app.root(), pathOf(text)) ? app.root().length() : 0;
        return checked(app.base() + text.substring(rootChars), UTF_8);
    }

    public static String pathOf(String target) {
        return QUERY_OR_FRAGMENT.split(target, 2)[0];
    }

    private static @Nullable String checked(String target, Charset charset) {
        if (target.length() > MAX_CHARS
                || !target.startsWith("/")
                || LEAVES_THE_APP.matcher(pathOf(target)).find()) {
            return null;
        }
        StringBuilder ascii = new StringBuilder(target.length());
        for (byte octet : target.getBytes(charset)) {
            if (octet < 0 || octet == ' ') {
                ascii.append('%').append(HexFormat.of().withUpperCase().toHexDigits(octet));
            } else if (Character.isISOControl(octet)) {
                return null;
            } else {
                ascii.append((char) octet);
            }
        }
        return ascii.length() > MAX_CHARS ? null : ascii.toString();
    }
}
