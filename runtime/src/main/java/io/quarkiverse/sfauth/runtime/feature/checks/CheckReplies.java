package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.guard.Challenges;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.request.RequestKind;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.signin.ProviderRedirects;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings.Check;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Leads a request that lacks a check to the check's page. */
@Singleton
public final class CheckReplies {

    private final CheckSettings checks;
    private final Challenges challenges;
    private final ResponsePlans plans;
    private final IdentityUsers users;
    private final AppAddresses addresses;
    private final ErrorReplies errors;
    private final ProviderRedirects signIn;
    private final Refusals refusals;

    CheckReplies(
            CheckSettings checks,
            Challenges challenges,
            ResponsePlans plans,
            IdentityUsers users,
            AppAddresses addresses,
            ErrorReplies errors,
            ProviderRedirects signIn,
            Refusals refusals) {
        this.refusals = refusals;
        this.checks = checks;
        this.challenges = challenges;
        this.plans = plans;
        this.users = users;
        this.addresses = addresses;
        this.errors = errors;
        this.signIn = signIn;
    }

    /** For a request that lacks a check, and perhaps a user too. */
    Reply of(RoutingContext context, String name) {
        Refusals.markAnswered(context);
        if (!ResponsePlans.isCookieless(context)
                && (plans.currentState(context).session() == null || users.userOf(context) == null)) {
            return challenges.challenge(context);
        }
        try {
            plans.of(context).markGuarded();
            Check check = checks.named(name);
            refusals.deny(context, new CheckRequired(name));
            Page page = check.page() != null ? check.page() : errors.signInAgain();
            HttpServerRequest request = context.request();
            AppAddress app = addresses.of(context);
            RequestKind kind = errors.kindOf(context);
            String target = ReturnTargets.afterSignIn(request, kind, app);
            if (kind != RequestKind.PAGE || wouldLoop(request, app, check)) {
                return naming(name, errors.leadingTo(context, app, ErrorCode.CHECK_REQUIRED, page, target));
            }
            return check.page() != null
                    ? Reply.redirect(request, app.url(ErrorReplies.returningTo(page, target)))
                    : signIn.toProvider(context, app, request.path(), target, true);
        } catch (MalformedRequestException e) {
            return Reply.malformedRequest();
        }
    }

    /** The settings allow only names that need no escaping. */
    private static Reply naming(String check, Reply reply) {
        String json = "application/problem+json";
        return json.equals(reply.headers().get("Content-Type"))
                ? reply.body(json, reply.body().replaceFirst("}$", ",\"check\":\"" + check + "\"}"))
                : reply;
    }

    /** From the check's own page, or from a page that this one has sent the user to. */
    private boolean wouldLoop(HttpServerRequest request, AppAddress app, Check check) {
        Page page = check.page();
        String sender = ReturnTargets.ofText(new Query(request).single("return_to"), app);
        return page != null
                && (errors.isFor(page.path(), request)
                        || (sender != null
                                && ReturnTargets.pathOf(app.url(page))
                                        .equals(app.origin() + ReturnTargets.pathOf(sender))));
    }
}
