package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.Caller;
import io.quarkiverse.sfauth.runtime.core.guard.Challenges;
import io.quarkiverse.sfauth.runtime.core.reply.Documents;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.RequestScope;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.request.CrossSiteCheck;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.signin.HeldSignIn;
import io.quarkiverse.sfauth.runtime.core.signin.HoldRoute;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds the pages to the router. Before a page runs, it has a caller, a read form and a request scope. */
@Singleton
public final class AccountRoutes {
    /** After every filter, so that the app's policies and checks apply, and before the app's own routes. */
    private static final int ORDER = 0;

    private static final int MAX_FORM_BYTES = 32 * 1024;

    private final BodyHandler forms = BodyHandler.create(false).setBodyLimit(MAX_FORM_BYTES);
    private final AccountSettings settings;
    private final HoldRoute holds;
    private final AppAddresses addresses;
    private final Documents documents;
    private final ErrorReplies errors;
    private final Challenges challenges;
    private final RequestScope scope;
    private final SfSession session;
    private final VerifyPage verify;
    private final Map<AccountPath, Function<Visit, Reply>> pages;
    private final CrossSiteCheck crossSite;
    private final ResponsePlans plans;

    AccountRoutes(
            AccountSettings settings,
            HoldRoute holds,
            AppAddresses addresses,
            Documents documents,
            ErrorReplies errors,
            Challenges challenges,
            RequestScope scope,
            SfSession session,
            VerifyPage verify,
            AccountPage account,
            SetUpPages setUp,
            SessionList sessions,
            TokenPages tokens,
            CrossSiteCheck crossSite,
            ResponsePlans plans) {
        this.crossSite = crossSite;
        this.settings = settings;
        this.holds = holds;
        this.addresses = addresses;
        this.documents = documents;
        this.errors = errors;
        this.challenges = challenges;
        this.scope = scope;
        this.session = session;
        this.verify = verify;
        this.plans = plans;
        this.pages = Map.of(
                AccountPath.VERIFY, verify::stepUp,
                AccountPath.ACCOUNT, account::show,
                AccountPath.AUTHENTICATOR, setUp::authenticator,
                AccountPath.PASSKEYS, postOnly(setUp::addPasskey),
                AccountPath.REMOVE, setUp::remove,
                AccountPath.RECOVERY_CODES, setUp::recoveryCodes,
                AccountPath.END_SESSION, postOnly(sessions::end),
                AccountPath.TOKENS, postOnly(tokens::issue),
                AccountPath.REVOKE_TOKEN, postOnly(tokens::revoke));
    }

    public void addTo(Router router) {
        String verifyPath = settings.pathOf(AccountPath.VERIFY);
        OwnRoutes.early(router.route(verifyPath))
                .handler(forms)
                .handler(context -> holds.serve(context, verifyPath, this::answerHeld));
        pages.forEach((path, page) -> router.route(settings.pathOf(path))
                .order(ORDER)
                .handler(forms)
                .handler(context -> serve(context, page)));
    }

    private Future<Reply> answerHeld(RoutingContext context, AppAddress app, HeldSignIn held) {
        Reply refusal = refusal(context);
        if (refusal != null) {
            return Future.succeededFuture(refusal);
        }
        Caller caller = new Caller(
                held.user(),
                held.id(),
                ClientTraits.address(context.request()),
                0,
                plans.currentState(context).now());
        String target = held.target().isEmpty() ? null : held.target();
        Visit visit = new Visit(context, app, documents.texts(context), settings, caller, target);
        return onAWorker(context, () -> verify.held(visit))
                .compose(reply -> reply.isPresent() ? Future.succeededFuture(reply.get()) : verify.resume(visit))
                .recover(failure -> failure instanceof StoreUnavailableException
                        ? Future.succeededFuture(errors.of(context, app, ErrorCode.STORE_UNAVAILABLE, target))
                        : Future.failedFuture(failure));
    }

    private void serve(RoutingContext context, Function<Visit, Reply> page) {
        // With proactive authentication off, nothing may have asked for the identity yet.
        QuarkusHttpUser.getSecurityIdentity(context, null)
                .subscribe()
                .with(
                        identity -> onAWorker(context, () -> answer(context, page))
                                .onComplete(reply -> reply.send(context), context::fail),
                        failure -> {
                            if (!context.response().ended() && !context.failed()) {
                                context.fail(failure);
                            }
                        });
    }

    private Reply answer(RoutingContext context, Function<Visit, Reply> page) {
        SfUser user = session.user().orElse(null);
        SfSessionInfo info = user == null ? null : session.info().orElse(null);
        if (user == null || info == null) {
            return challenges.challenge(context);
        }
        AppAddress app = addresses.of(context);
        Reply refusal = refusal(context);
        if (refusal != null) {
            return refusal;
        }
        HttpServerRequest request = context.request();
        String named = new Query(request).single("return_to");
        String target = ReturnTargets.ofText(named != null ? named : request.getFormAttribute("return_to"), app);
        Caller caller = new Caller(
                user,
                info.id(),
                ClientTraits.address(request),
                info.createdAt().toEpochMilli(),
                plans.currentState(context).now());
        return page.apply(new Visit(context, app, documents.texts(context), settings, caller, target));
    }

    /** These forms have no token of the app's, so the origin is checked whatever {@code csrf.enabled} says. */
    private @Nullable Reply refusal(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (RequestKinds.isRead(request)) {
            return null;
        }
        if (!request.method().equals(HttpMethod.POST)) {
            return Reply.methodNotAllowed("GET, HEAD, POST");
        }
        return crossSite.isFromTrustedPage(context) ? null : errors.here(context, ErrorCode.CROSS_SITE_REQUEST);
    }

    private <T> Future<T> onAWorker(RoutingContext context, Supplier<T> work) {
        return context.vertx().executeBlocking(() -> scope.call(context, work), false);
    }

    private static Function<Visit, Reply> postOnly(Function<Visit, Reply> action) {
        return visit -> visit.isPost() ? action.apply(visit) : visit.redirect(visit.url(AccountPath.ACCOUNT));
    }
}
