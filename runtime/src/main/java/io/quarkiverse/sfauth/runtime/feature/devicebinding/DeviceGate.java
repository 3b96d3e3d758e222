package io.quarkiverse.sfauth.runtime.feature.devicebinding;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.RequestCookies;
import io.quarkiverse.sfauth.runtime.core.reply.BeforeHeaders;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.CookieStyles;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.session.CookieRejected;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionCodec;
import io.quarkiverse.sfauth.runtime.core.session.SessionGate;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkus.arc.lookup.LookupUnlessProperty;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Offers to bind each session, and lets a bound one count only with a recent proof of its key. */
@Singleton
@Priority(Integer.MAX_VALUE) // Before the role resolver, which a copy must not reach.
@LookupUnlessProperty(name = "quarkus.sf-auth.session.device-binding", stringValue = "false")
public final class DeviceGate implements SessionGate, SessionListener, BeforeHeaders {
    private static final String RELOADING =
            "<!doctype html><meta name=color-scheme content=\"light dark\"><script>location.reload()</script>";
    private static final String RELOAD_HASH = "sha256-9gOBGqEQINNDuds+tkXbNzih6klbz+KeCyxEj4KRLeM=";
    private static final GateResult BOUND = new GateResult.Continue(Set.of(), Map.of("sf_device_bound", true));
    private static final GateResult UNBOUND = new GateResult.Continue(Set.of(), Map.of("sf_device_bound", false));

    private final DeviceTickets tickets;
    private final Sessions sessions;
    private final CookieStyles styles;
    private final AppAddresses addresses;
    private final boolean enabled;
    private final String path;
    private final SessionCodec codec;
    private final TimeSource time;
    private final Event<CookieRejected> rejections;

    DeviceGate(
            DeviceTickets tickets,
            Sessions sessions,
            CookieStyles styles,
            AppAddresses addresses,
            Settings settings,
            DeviceBindingConfig config,
            SessionCodec codec,
            TimeSource time,
            Event<CookieRejected> rejections) {
        this.rejections = rejections;
        this.time = time;
        this.codec = codec;
        this.tickets = tickets;
        this.sessions = sessions;
        this.styles = styles;
        this.addresses = addresses;
        this.enabled = config.session().deviceBinding();
        this.path = settings.routes().loginPath() + "/device";
    }

    @Override
    public CompletableFuture<GateResult> check(RoutingContext context, Session session, long now) {
        return CompletableFuture.completedFuture(decide(context, session, now));
    }

    /** A copy must not count there either, and a browser that has lost its key must be able to sign in anew. */
    @Override
    public boolean guardsOwnRoutes() {
        return true;
    }

    @Override
    public void signedOut(ResponsePlan plan) {
        plan.cookies().clearIfPresent(Purpose.DEVICE);
    }

    /** A registration has the cookies only if its offer answered a request of this site, which the page after a sign-in is not. */
    @Override
    public void beforeHeaders(ResponsePlan plan) {
        RoutingContext context = plan.context();
        Session session = plan.currentState().session();
        if (!enabled
                || session == null
                || context.response().getStatusCode() != 200
                || !isDocument(context.request())
                || !plan.cookies().style().isSecure()
                || !sessions.canTie(session)) {
            return;
        }
        try {
            AppAddress app = addresses.of(context);
            // An offer is for one session, so no cache may share it.
            if (plan.isGuarded() && !"cross-site".equals(context.request().getHeader("Sec-Fetch-Site"))) {
                context.response().putHeader(DeviceRoutes.OFFER_HEADER, offer(session, app));
            } else {
                context.response()
                        .headers()
                        .add("Link", "<" + app.base() + path + DeviceRoutes.OFFER + ">; rel=preload; as=style");
            }
        } catch (MalformedRequestException noAddress) {
            // The next page gets the offer.
        }
    }

    /**
     * A filter. A browser renews no proof for a link from another site, and could not send our cookies if it did. So
     * that link gets an empty page that loads it again, from this site.
     */
    public void reloadIfUnproven(RoutingContext context) {
        HttpServerRequest request = context.request();
        String site = request.getHeader("Sec-Fetch-Site");
        if (("cross-site".equals(site) || "same-site".equals(site))
                && request.method().equals(HttpMethod.GET)
                && isDocument(request)
                && lacksProof(cookiesOf(request))) {
            reloading(context).send(context);
        } else {
            context.next();
        }
    }

    String offer(Session session, AppAddress app) {
        return Proof.OFFERED + ";path=\"" + app.base() + path + "\";challenge=\"" + tickets.challenge(session.id(), "")
                + "\"";
    }

    /** Below the login route, so that it moves with that. */
    String path() {
        return path;
    }

    private GateResult decide(RoutingContext context, Session session, long now) {
        if (!enabled) {
            return GateResult.NOTHING_TO_ADD;
        }
        if (session.keyHash().isEmpty()) {
            return UNBOUND;
        }
        HttpServerRequest request = context.request();
        if (tickets.isProven(session, cookiesOf(request).values(Purpose.DEVICE), now)) {
            return BOUND;
        }
        if (!request.path().endsWith(DeviceRoutes.REFRESH)) {
            rejections.fire(new CookieRejected(CookieRejected.Reason.BINDING));
        }
        // The browser still has its key, and could not use it just now. Signing in anew would cost the session's data.
        return request.headers().contains("Secure-Session-Skipped")
                ? new GateResult.Unknown()
                : new GateResult.Anonymous();
    }

    /** Only a script can keep the fragment. Without scripts the header does it, a moment later. */
    private Reply reloading(RoutingContext context) {
        try {
            AppAddress app = addresses.of(context);
            String target = Objects.toString(ReturnTargets.ofRequest(context.request(), app), app.base() + "/");
            return Reply.scriptPage(RELOADING, RELOAD_HASH)
                    .header("Refresh", "3; url=" + target)
                    .header("Referrer-Policy", "no-referrer");
        } catch (MalformedRequestException noAddress) {
            return Reply.malformedRequest();
        }
    }

    private boolean lacksProof(RequestCookies cookies) {
        long now = time.now();
        return cookies.values(Purpose.SESSION).stream()
                .map(value -> codec.open(value, now))
                .anyMatch(session -> session != null
                        && !session.keyHash().isEmpty()
                        && !tickets.isProven(session, cookies.values(Purpose.DEVICE), now));
    }

    private RequestCookies cookiesOf(HttpServerRequest request) {
        CookieStyle style = styles.of(request);
        return new RequestCookies(
                style,
                CookieHeader.startingWith(
                        style.name(Purpose.SESSION), request.headers().getAll(HttpHeaders.COOKIE)));
    }

    private static boolean isDocument(HttpServerRequest request) {
        String destination = request.getHeader("Sec-Fetch-Dest");
        return destination == null ? RequestKinds.acceptsHtml(request) : destination.equals("document");
    }
}
