package io.quarkiverse.sfauth.runtime.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Page;
import io.quarkiverse.sfauth.runtime.config.value.PathPattern;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** Words an error for whoever asked: problem+json for a script, and a page, ours or the app's, for a person. */
@Singleton
public final class ErrorReplies {
    private final RouteSettings routes;
    private final AppAddresses addresses;
    private final ResponsePlans plans;

    ErrorReplies(Settings settings, AppAddresses addresses, ResponsePlans plans) {
        this.routes = settings.routes();
        this.addresses = addresses;
        this.plans = plans;
    }

    /** The link to the login route, as a path from the host's root. */
    public String loginPath(AppAddress app, @Nullable String target) {
        boolean returns = target != null && !target.isEmpty();
        return app.base() + routes.loginPath() + (returns ? "?return_to=" + URLEncoder.encode(target, UTF_8) : "");
    }

    /** An error whose sign-in link leads back to the page that the user is on. */
    public Reply here(RoutingContext context, ErrorCode error) {
        try {
            HttpServerRequest request = context.request();
            AppAddress app = addresses.of(context);
            String page = RequestKinds.isRead(request) && !RequestKinds.isScript(request)
                    ? ReturnTargets.ofRequest(request, app)
                    : ReturnTargets.ofText(
                            request.getHeader(RequestKinds.isHtmx(request) ? "HX-Current-URL" : "Referer"), app);
            return of(context, app, error, page);
        } catch (MalformedRequestException e) {
            return Reply.malformedRequest();
        }
    }

    public Reply of(RoutingContext context, AppAddress app, ErrorCode error, @Nullable String target) {
        return of(context, app, error, error.detail, target);
    }

    public Reply of(RoutingContext context, AppAddress app, ErrorCode error, String detail, @Nullable String target) {
        HttpServerRequest request = context.request();
        String loginUrl = app.origin() + loginPath(app, target);
        Page ownPage = routes.errorPage();
        Reply reply;
        if (RequestKinds.isScript(request)) {
            reply = problem(error, detail, loginUrl);
            if (error.status() == 401 && RequestKinds.isHtmx(request)) {
                reply.header("HX-Redirect", loginUrl);
            }
        } else if (ownPage != null && error != ErrorCode.SIGN_IN_REQUIRED && !isFor(ownPage, request)) {
            return Reply.redirect(
                    RequestKinds.isRead(request) ? 302 : 303, app.url(ownPage.with("error=" + error.code())));
        } else {
            Visit visit = plans.visitToAnswer(context);
            boolean hasSession = (visit.liveSession() != null || visit.standing() == Visit.Standing.AMBIGUOUS)
                    && error != ErrorCode.CROSS_SITE_REQUEST;
            reply = Reply.html(
                    error.status(),
                    Pages.error(error, detail, loginUrl, hasSession ? app.url(routes.logoutPath()) : null));
        }
        if (error.status() == 401) {
            reply.header("WWW-Authenticate", Challenges.SCHEME);
        } else if (error.status() == 503) {
            reply.header("Retry-After", "2");
        }
        return reply;
    }

    boolean isFor(@Nullable Page page, HttpServerRequest request) {
        PathPattern path = page == null ? null : page.path();
        return path != null && request.path().replaceFirst("/$", "").equals(routes.rootPath() + path.path());
    }

    private static Reply problem(ErrorCode error, String detail, String loginUrl) {
        String json = JsonNodeFactory.instance
                .objectNode()
                .put("type", "urn:sf-auth:error:" + error.code())
                .put("title", error.title)
                .put("status", error.status())
                .put("detail", detail)
                .put("code", error.code())
                .put("loginUrl", loginUrl)
                .toString();
        return new Reply(error.status()).body("application/problem+json", json);
    }
}
