package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides how a response may be cached. No other class reads or writes a cache header. */
public final class CachePolicy {
    static final Map<String, String> OF_OUR_REPLIES = Map.of("Cache-Control", "no-store");

    /** Whom a response was made for. */
    enum Audience {
        /** Nothing read the user or the session. */
        ANYONE,
        /** Something read the user, and found nobody signed in. */
        SIGNED_OUT,
        /** It was guarded, or something read the user and found one. */
        USER
    }

    private static final CharSequence NEVER_STORED = HttpHeaders.createOptimized("private, no-store");
    private static final String REVALIDATED = "private, no-cache";

    // A comma inside quotes, as in no-cache="a, b", does not end a directive.
    private static final Pattern ITEM = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\"?)++");
    private static final Pattern SHARING = Pattern.compile("(?i)public|s-maxage.*");
    private static final Pattern NOT_SHARED = Pattern.compile("(?i)private|no-store");
    private static final Pattern NO_STORE = Pattern.compile("(?i)no-store");
    private static final Pattern NO_CACHE = Pattern.compile("(?i)no-cache");
    private static final Pattern FOR_THE_BROWSER = Pattern.compile("(?i)private|no-store|no-cache|max-age\\s*=.*");

    /** What the static handler writes on every file, which the app did not ask for. */
    private static final Pattern OF_STATIC_FILES = Pattern.compile("public, immutable, max-age=\\d+");

    /** Headers that rank above Cache-Control: RFC 9213's, such as CDN-Cache-Control, then nginx's and CDNs' own. */
    private static final String[] OUTRANKING = {"-cache-control", "x-accel-expires", "surrogate-control", "edge-control"
    };

    /** Such a header may be all that restrains a cache that ignores Cache-Control. */
    private static final Pattern FORBIDDING = Pattern.compile("(?i)0|no-store|private");

    private CachePolicy() {}

    /** Whether shared caches may keep the response, so that a renewed cookie would spoil it. */
    static boolean isOfferedToAll(HttpServerResponse response, Audience audience) {
        if (audience != Audience.ANYONE) {
            return false;
        }
        MultiMap headers = response.headers();
        List<String> directives = items(headers, HttpHeaders.CACHE_CONTROL);
        if (any(directives, SHARING) || !outranking(headers).isEmpty()) {
            return true;
        }
        // A bare 304 may refresh a copy that one holds.
        return directives.isEmpty()
                ? response.getStatusCode() == 304 || headers.contains(HttpHeaders.EXPIRES)
                : !any(directives, NOT_SHARED) && !any(directives, NO_CACHE);
    }

    static void apply(RoutingContext context, Audience audience, boolean setsCookies) {
        if (audience == Audience.ANYONE && !setsCookies) {
            return;
        }
        MultiMap headers = context.response().headers();
        for (String name : outranking(headers)) {
            headers.remove(name);
        }

        boolean silent = !headers.contains(HttpHeaders.CACHE_CONTROL) && !headers.contains(HttpHeaders.EXPIRES);
        if (silent && context.response().getStatusCode() == 304) {
            // These headers replace those of the browser's copy, which no-store would throw away.
            if (audience == Audience.USER && mayRevalidateStaticFile(context.request())) {
                guardStaticFile(context.request(), headers);
            } else {
                headers.set(HttpHeaders.CACHE_CONTROL, REVALIDATED);
            }
        } else if (silent && audience == Audience.USER) {
            headers.add(HttpHeaders.CACHE_CONTROL, NEVER_STORED);
        } else if (audience == Audience.USER && isStaticFile(headers)) {
            guardStaticFile(context.request(), headers);
        } else {
            keepOnlyForTheBrowser(headers, audience);
        }
    }

    /** Keeps a browser from answering one caller's request with what it stored for another. */
    public static void varyByAuthorization(HttpServerResponse response) {
        MultiMap headers = response.headers();
        // A 304's Vary would replace that of the stored copy, which may name more.
        boolean keepsStoredVary = response.getStatusCode() == 304 && !headers.contains(HttpHeaders.VARY);
        if (!keepsStoredVary && !isNeverStored(headers)) {
            varyBy(headers, "Authorization");
        }
    }

    private static void keepOnlyForTheBrowser(MultiMap headers, Audience audience) {
        List<String> kept = items(headers, HttpHeaders.CACHE_CONTROL);
        kept.removeIf(SHARING.asMatchPredicate());
        boolean asked = any(kept, FOR_THE_BROWSER) || headers.contains(HttpHeaders.EXPIRES);
        if (!any(kept, NOT_SHARED)) {
            kept.add(0, "private");
        }
        if (audience == Audience.USER && !asked) {
            kept.add("no-store");
        }
        headers.set(HttpHeaders.CACHE_CONTROL, String.join(", ", kept));
        if (audience != Audience.ANYONE && !any(kept, NO_STORE)) {
            varyBy(headers, "Cookie");
        }
    }

    /**
     * Browsers keep whatever a window showed alive for Back, be it a page, an image or a text. Over plain http, only
     * no-store ends that. A page's parts are revalidated, so that a 304 can save the download.
     */
    private static void guardStaticFile(HttpServerRequest request, MultiMap headers) {
        headers.set(HttpHeaders.CACHE_CONTROL, RequestKinds.acceptsHtml(request) ? NEVER_STORED : REVALIDATED);
    }

    private static boolean isNeverStored(MultiMap headers) {
        return any(items(headers, HttpHeaders.CACHE_CONTROL), NO_STORE);
    }

    private static boolean isStaticFile(MultiMap headers) {
        return headers.contains(HttpHeaders.LAST_MODIFIED)
                && headers.getAll(HttpHeaders.CACHE_CONTROL).stream().anyMatch(OF_STATIC_FILES.asMatchPredicate());
    }

    /** The static handler's 304 has no header to know it by, but its files have no ETag. */
    private static boolean mayRevalidateStaticFile(HttpServerRequest request) {
        return !request.headers().contains(HttpHeaders.IF_NONE_MATCH);
    }

    private static void varyBy(MultiMap headers, String name) {
        List<String> names = items(headers, HttpHeaders.VARY);
        if (!names.contains("*") && names.stream().noneMatch(name::equalsIgnoreCase)) {
            names.add(name);
            headers.set(HttpHeaders.VARY, String.join(", ", names));
        }
    }

    /** The names of the headers that could make a shared cache keep a private response. */
    private static List<String> outranking(MultiMap headers) {
        List<String> names = new ArrayList<>(0);
        for (Map.Entry<String, String> header : headers) {
            String name = header.getKey();
            for (String end : OUTRANKING) {
                if (name.regionMatches(true, name.length() - end.length(), end, 0, end.length())
                        && !FORBIDDING.matcher(header.getValue()).matches()) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    private static List<String> items(MultiMap headers, CharSequence name) {
        List<String> items = new ArrayList<>();
        for (String header : headers.getAll(name)) {
            for (Matcher item = ITEM.matcher(header); item.find(); ) {
                if (!item.group().isBlank()) {
                    items.add(item.group().trim());
                }
            }
        }
        return items;
    }

    private static boolean any(List<String> items, Pattern pattern) {
        return items.stream().anyMatch(pattern.asMatchPredicate());
    }
}
