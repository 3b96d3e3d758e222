package io.quarkiverse.sfauth.runtime.core.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.quarkiverse.sfauth.runtime.core.request.RequestKind;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words an error for whoever asked: problem+json for a script, and a page, ours or the app's, for a person. */
@Singleton
public final class ErrorReplies {
    /** The name of our mechanism, and of its scheme in {@code WWW-Authenticate}. */
    public static final String SCHEME = "sf-auth";

    /** The value of the login route's parameter {@code check} with which a signed-in user signs in again. */
    public static final String SIGN_IN_AGAIN = "sign-in";

    /** Those who would show the app's error page. A Turbo frame would look in it for its own id. */
    private static final Set<RequestKind> FOLLOW_TO_ERROR_PAGE = EnumSet.of(
            RequestKind.PAGE, RequestKind.RELAYED, RequestKind.FRAME, RequestKind.TURBO_LINK, RequestKind.TURBO_FORM);

    /**
     * One refusal.
     *
     * @param target the page to show after a sign-in
     * @param signInUrl where to send a person: the login route, the app's login page, or that of a further step
     */
    private record Refusal(
            RequestKind kind,
            ErrorCode error,
            String detail,
            @Nullable String target,
            String signInUrl,
            boolean forAStep) {}

    private final RouteSettings routes;
    private final AppAddresses addresses;
    private final ResponsePlans plans;
    private final PathSet apiPaths;
    private final Documents documents;
    private final boolean enabled;
    private final Refusals refusals;

    ErrorReplies(
            Settings settings, AppAddresses addresses, ResponsePlans plans, Refusals refusals, Documents documents) {
        this.documents = documents;
        this.refusals = refusals;
        this.routes = settings.routes();
        this.addresses = addresses;
        this.plans = plans;
        this.enabled = settings.enabled();
        this.apiPaths = new PathSet(routes.rootPath(), routes.apiPaths());
    }

    /** The link to the login route, as a path from the host's root. */
    public String loginPath(AppAddress app, @Nullable String target) {
        return app.base()
                + returningTo(new Page(routes.loginPath(), null), target).target();
    }

    /** An error of one of the app's paths, whose sign-in link leads back to the page that the user is on. */
    public Reply here(RoutingContext context, ErrorCode error) {
        return here(context, error, null);
    }

    /** For a signed-in user who lacks a role or permission. */
    public Reply forbidden(RoutingContext context, SfUser user) {
        Texts texts = documents.texts(context);
        String account = texts.get("error.forbidden.account", user.username(), user.userId());
        return here(context, ErrorCode.FORBIDDEN, account + " " + ErrorCode.FORBIDDEN.detail(texts));
    }

    /** One of the bundle's texts, to give as an error's detail. */
    public String text(RoutingContext context, String key) {
        return documents.texts(context).get(key);
    }

    /** An error of one of our own routes. */
    public Reply of(RoutingContext context, AppAddress app, ErrorCode error, @Nullable String target) {
        return of(context, app, error, null, target);
    }

    public Reply of(
            RoutingContext context, AppAddress app, ErrorCode error, @Nullable String detail, @Nullable String target) {
        RequestKind kind = RequestKinds.of(context.request());
        return word(
                context,
                app,
                new Refusal(kind, error, orUsual(context, detail, error), target, loginUrl(app, target), false));
    }

    /** A failed sign-in, whose link tries the same again. */
    public Reply ofSignIn(
            RoutingContext context,
            AppAddress app,
            ErrorCode error,
            @Nullable String detail,
            @Nullable String target,
            boolean remember) {
        Page login = returningTo(new Page(routes.loginPath(), null), target);
        String url = app.origin() + app.base() + (remember ? login.with("remember=true") : login).target();
        return word(
                context,
                app,
                new Refusal(
                        RequestKinds.of(context.request()),
                        error,
                        orUsual(context, detail, error),
                        target,
                        url,
                        false));
    }

    /** An error whose link leads a signed-in user to a further step. */
    public Reply leadingTo(
            RoutingContext context, AppAddress app, ErrorCode error, Page step, @Nullable String target) {
        return word(
                context,
                app,
                new Refusal(
                        kindOf(context),
                        error,
                        orUsual(context, null, error),
                        target,
                        app.url(returningTo(step, target)),
                        true));
    }

    /** The step in which a signed-in user signs in again. */
    public Page signInAgain() {
        return new Page(routes.loginPath() + "?check=" + SIGN_IN_AGAIN, new PathPattern(routes.loginPath(), false));
    }

    public RequestKind kindOf(RoutingContext context) {
        if (ResponsePlans.isCookieless(context)) {
            return RequestKind.SCRIPT;
        }
        HttpServerRequest request = context.request();
        RequestKind kind = RequestKinds.of(request);
        boolean getsJson = kind == RequestKind.HTMX || kind == RequestKind.HTMX_LINK;
        return !getsJson && apiPaths.hasAnyReading(request.path()) ? RequestKind.SCRIPT : kind;
    }

    /** The app's login page if it has one, or else the login route. */
    public String signInUrl(AppAddress app, @Nullable String target) {
        Page page = routes.loginPage();
        return page == null ? loginUrl(app, target) : app.url(returningTo(page, target));
    }

    public boolean isFor(@Nullable PathPattern page, HttpServerRequest request) {
        return page != null && request.path().replaceFirst("/$", "").equals(routes.rootPath() + page.path());
    }

    /** With the app's own words, if it has any. */
    public Reply here(RoutingContext context, ErrorCode error, @Nullable String detail) {
        try {
            AppAddress app = addresses.of(context);
            RequestKind kind = kindOf(context);
            String target = ReturnTargets.afterSignIn(context.request(), kind, app);
            Withheld withheld = error == ErrorCode.SIGN_IN_REQUIRED ? Withheld.of(context) : null;
            if (withheld != null) {
                return instead(context, app, withheld, target);
            }
            // From the login page itself, a link to it would lead nowhere.
            Page loginPage = routes.loginPage();
            boolean onLoginPage = loginPage != null && isFor(loginPage.path(), context.request());
            String signInUrl = onLoginPage ? loginUrl(app, target) : signInUrl(app, target);
            return word(
                    context, app, new Refusal(kind, error, orUsual(context, detail, error), target, signInUrl, false));
        } catch (MalformedRequestException e) {
            return Reply.malformedRequest();
        }
    }

    private Reply instead(RoutingContext context, AppAddress app, Withheld withheld, @Nullable String target) {
        Page step = withheld.step();
        if (step == null) {
            return of(context, app, withheld.error(), target);
        }
        plans.of(context).markGuarded();
        return kindOf(context) == RequestKind.PAGE
                ? Reply.redirect(context.request(), app.url(returningTo(step, target)))
                : leadingTo(context, app, withheld.error(), step, target);
    }

    private String orUsual(RoutingContext context, @Nullable String detail, ErrorCode error) {
        return detail == null || detail.isBlank() ? error.detail(documents.texts(context)) : detail;
    }

    private Reply word(RoutingContext context, AppAddress app, Refusal refusal) {
        // The app's settings may have put cache headers on every response.
        plans.of(context).markGuarded();
        HttpServerRequest request = context.request();
        ErrorCode error = refusal.error();
        refusals.report(context, error, plans.currentState(context));
        Page ownPage = routes.errorPage();
        if (ownPage != null
                && !error.isAStep()
                && FOLLOW_TO_ERROR_PAGE.contains(refusal.kind())
                && !isFor(ownPage.path(), request)) {
            // The browser has no other memory of the page that a late sign-in was for.
            String target = error == ErrorCode.NO_PENDING_SIGN_IN ? refusal.target() : null;
            return Reply.redirect(request, app.url(returningTo(ownPage.with("error=" + error.code()), target)));
        }
        Reply reply = switch (refusal.kind()) {
            case SCRIPT, HTMX, HTMX_LINK -> forScript(documents.texts(context), app, refusal);
            default -> forPerson(context, app, refusal);
        };
        if (reply.status() == 401) {
            reply.header("WWW-Authenticate", SCHEME);
        } else if (reply.status() == 503) {
            reply.header("Retry-After", "2");
        }
        return reply;
    }

    private Reply forScript(Texts texts, AppAddress app, Refusal refusal) {
        Reply reply = problem(
                texts,
                refusal.error(),
                refusal.detail(),
                refusal.forAStep() ? refusal.signInUrl() : loginUrl(app, refusal.target()));
        if (refusal.kind() != RequestKind.SCRIPT && reply.status() == 401) {
            reply.header("HX-Redirect", refusal.signInUrl());
        } else if (refusal.kind() == RequestKind.HTMX_LINK && refusal.target() != null) {
            // htmx shows no error, so the link would seem dead. Loaded as a page, it explains itself.
            reply.header("HX-Redirect", app.origin() + refusal.target());
        }
        return reply;
    }

    private Reply forPerson(RoutingContext context, AppAddress app, Refusal refusal) {
        ErrorCode error = refusal.error();
        RequestKind kind = refusal.kind();
        Pages pages = new Pages(documents.texts(context));
        String links = links(pages, plans.currentState(context), app, refusal);
        boolean signsIn = error.isAStep();
        if (kind == RequestKind.TURBO_FORM && signsIn) {
            return new Reply(401)
                    .body("text/vnd.turbo-stream.html; charset=utf-8", Pages.turboStream(refusal.signInUrl()));
        }
        String frame = context.request().getHeader("Turbo-Frame");
        String head = kind == RequestKind.TURBO_LINK && signsIn ? Pages.leaveFor(refusal.signInUrl()) : "";
        Content page = frame == null
                ? pages.error(error, refusal.detail(), links, head)
                : pages.turboFrame(frame, error, refusal.detail(), links);
        int status = kind == RequestKind.OFFICE && signsIn ? 200 : error.status();
        return kind == RequestKind.FRAME
                ? documents.frameablePage(context, app, status, page)
                : documents.page(context, app, status, page);
    }

    private String links(Pages pages, AuthState state, AppAddress app, Refusal refusal) {
        if (!enabled) {
            return "";
        }
        String logoutUrl = app.url(routes.logoutPath());
        if (refusal.forAStep()) {
            return pages.goOn(refusal.signInUrl(), refusal.error().isAStep() ? "continue" : "try-again", logoutUrl);
        }
        if (refusal.error() == ErrorCode.FORBIDDEN) {
            return pages.signOutOr(logoutUrl, app.url(routes.homePath()), "home");
        }
        boolean hasSession = state.liveSession() != null || state.status() == AuthState.Status.AMBIGUOUS;
        return hasSession && refusal.error() != ErrorCode.CROSS_SITE_REQUEST
                ? pages.signOutOr(logoutUrl, refusal.signInUrl(), "sign-in-again")
                : pages.signIn(refusal.signInUrl());
    }

    private String loginUrl(AppAddress app, @Nullable String target) {
        return app.origin() + loginPath(app, target);
    }

    public static Page returningTo(Page page, @Nullable String target) {
        return target == null || target.isEmpty() ? page : page.with("return_to=" + URLEncoder.encode(target, UTF_8));
    }

    private static Reply problem(Texts texts, ErrorCode error, String detail, String loginUrl) {
        String json = JsonNodeFactory.instance
                .objectNode()
                .put("type", "urn:sf-auth:error:" + error.code())
                .put("title", error.title(texts))
                .put("status", error.status())
                .put("detail", detail)
                .put("code", error.code())
                .put("loginUrl", loginUrl)
                .toString();
        return new Reply(error.status()).body("application/problem+json", json);
    }
}
