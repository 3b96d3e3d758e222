package io.quarkiverse.sfauth.runtime.core.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The style sheets and scripts of our pages. None is inline, so that {@code default-src 'self'} allows them. */
@Singleton
public final class Assets {
    public static final String STYLE = "/io/quarkiverse/sfauth/page.css";
    public static final String SIGNED_OUT_SCRIPT = "/io/quarkiverse/sfauth/signed-out.js";

    private record Asset(String text, String version) {}

    private final Map<String, Asset> byName = new ConcurrentHashMap<>();
    private final String folder;

    Assets(Settings settings) {
        this.folder = settings.routes().loginPath() + "/assets/";
        add(STYLE);
        add(SIGNED_OUT_SCRIPT);
    }

    /** A class-path resource's text. */
    public static String read(String resource) {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Serves a class-path resource that ends in .css or .js. Call it at start-up: any node may be asked for it. */
    public void add(String resource) {
        String text = read(resource);
        byName.put(nameOf(resource), new Asset(text, Sha256.hexOf(text).substring(0, 12)));
    }

    /** Markup that loads the resource. It names no host, since the page may have been reached by another name. */
    public String tag(AppAddress app, String resource) {
        return tag(app, resource, "");
    }

    /** With further attributes for a script, as markup with a space before each. */
    public String tag(AppAddress app, String resource, String attributes) {
        String name = nameOf(resource);
        String url = app.base() + folder + name + "?v="
                + Objects.requireNonNull(byName.get(name), name).version();
        return name.endsWith(".css")
                ? styleTag(url)
                : "<script src=\"" + Pages.escape(url) + "\"" + attributes + "></script>";
    }

    static String styleTag(String url) {
        return "<link rel=\"stylesheet\" href=\"" + Pages.escape(url) + "\" data-turbo-track=\"dynamic\">";
    }

    /** Where {@link #serve} answers, under the root path. */
    public String folder() {
        return folder;
    }

    public void serve(RoutingContext context) {
        String name = nameOf(context.normalizedPath());
        Asset asset = byName.get(name);
        if (asset == null
                || !context.normalizedPath().endsWith(folder + name)
                || !RequestKinds.isRead(context.request())) {
            context.next();
            return;
        }
        // During a rolling upgrade, a node may be asked for another version than its own.
        boolean current = ("v=" + asset.version()).equals(context.request().query());
        context.response()
                .putHeader("Content-Type", (name.endsWith(".css") ? "text/css" : "text/javascript") + "; charset=utf-8")
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cache-Control", current ? "public, max-age=31536000, immutable" : "no-cache")
                .end(asset.text());
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
