package io.quarkiverse.sfauth.runtime.feature.history;

import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.Assets;
import io.quarkiverse.sfauth.runtime.core.reply.Documents;
import io.quarkiverse.sfauth.runtime.core.reply.Pages;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.signin.LogoutRoute;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The signed-out page with its clean-up, and the way there for a browser that has missed it. */
@Singleton
public final class SignedOutPage {
    private final OwnRoutes own;
    private final LogoutRoute logout;
    private final SignOutDetour detour;
    private final ResponsePlans plans;
    private final RouteSettings routes;
    private final Documents documents;
    private final Assets assets;

    SignedOutPage(
            Settings settings,
            OwnRoutes own,
            LogoutRoute logout,
            SignOutDetour detour,
            ResponsePlans plans,
            Documents documents,
            Assets assets) {
        this.documents = documents;
        this.assets = assets;
        this.own = own;
        this.logout = logout;
        this.detour = detour;
        this.plans = plans;
        this.routes = settings.routes();
    }

    /** Call it before the core adds its routes, whose plain page this replaces. */
    public void addTo(Router router) {
        own.add(
                router,
                routes.signedOutPath(),
                (context, state, app) -> Future.succeededFuture(answer(context, state, app)));
    }

    /** A filter before all routes. It sends a browser that has signed out to the signed-out page, if it has not been there since. */
    public void catchUpOnSignOut(RoutingContext context) {
        String path;
        try {
            path = context.normalizedPath();
        } catch (IllegalArgumentException badEscape) {
            // Quarkus refuses such a request itself, unless its check of URIs is switched off.
            Reply.malformedRequest().send(context);
            return;
        }
        if (detour.isOverdue(context.request()) && !isSignedOutPage(path)) {
            own.answer(
                    context,
                    routes.signedOutPath(),
                    (unused, state, app) -> Future.succeededFuture(detour.catchUp(context.request(), app)));
        } else {
            context.next();
        }
    }

    private boolean isSignedOutPage(String path) {
        return routes.pathsOf(routes.signedOutPath()).stream()
                .map(page -> routes.rootPath() + page)
                .anyMatch(page -> path.equals(page) || path.equals(page + "/"));
    }

    private Reply answer(RoutingContext context, AuthState state, AppAddress app) {
        HttpServerRequest request = context.request();
        if (!RequestKinds.isRead(request)) {
            return logout.signedOut(context, state, app, "");
        }
        if (detour.asksToClear(request)) {
            // An empty style sheet, since a page can load one with no script.
            return new Reply(200)
                    .body("text/css", "")
                    .header(SignOutDetour.EMPTY_THE_CACHES.getKey(), SignOutDetour.EMPTY_THE_CACHES.getValue());
        }
        boolean expected = detour.arrive(request, plans.of(context).cookies());
        String head = cleanUp(app, expected ? detour.clearUrl(app) : null);
        String next = detour.next(request, app);
        // Anyone can pass a sealed link on, so only the browser that signed out follows one out of the app.
        boolean leaves = next != null
                && (expected || (state.status() == AuthState.Status.NOBODY && next.startsWith(app.url("/"))));
        return next != null && leaves
                ? documents.passingPage(context, app, new Pages(documents.texts(context)).leaving(next, head))
                : logout.signedOut(context, state, app, head);
    }

    /**
     * Markup for a head. Turbo must load the page as a new document, since its snapshots live in the old one.
     * {@link SignOutDetour} reads the referrer.
     */
    private String cleanUp(AppAddress app, @Nullable String clearUrl) {
        String url = clearUrl == null ? "" : Pages.escape(clearUrl);
        return "<meta name=\"turbo-visit-control\" content=\"reload\"><meta name=\"referrer\" content=\"same-origin\">"
                + assets.tag(app, Assets.SIGNED_OUT_SCRIPT, " data-clear=\"" + url + "\"")
                + (url.isEmpty() ? "" : fallback(url));
    }

    /**
     * Empties the caches where the script does not run. It is outside the noscript element, since browsers skip that
     * when only a proxy's policy bars the script. For print, so that the page shows meanwhile; a refresh waits for it.
     */
    private static String fallback(String escapedUrl) {
        return "<link rel=\"stylesheet\" media=\"print\" href=\"" + escapedUrl + "\"><noscript></noscript>";
    }
}
