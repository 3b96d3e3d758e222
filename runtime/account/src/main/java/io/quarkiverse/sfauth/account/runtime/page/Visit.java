package io.quarkiverse.sfauth.account.runtime.page;

import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.Caller;
import io.quarkiverse.sfauth.account.runtime.factor.RelyingParty;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.Texts;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One request to a page.
 *
 * @param target the page to go on to afterwards, checked; null if the request names none
 */
record Visit(
        RoutingContext context,
        AppAddress app,
        Texts texts,
        AccountSettings settings,
        Caller caller,
        @Nullable String target) {
    boolean isPost() {
        return context.request().method().equals(HttpMethod.POST);
    }

    String userId() {
        return caller.userId();
    }

    /** A form's field, or empty. */
    String field(String name) {
        return Objects.requireNonNullElse(context.request().getFormAttribute(name), "");
    }

    /** One line as the user typed it, without what would be invisible. */
    String line(String name) {
        return field(name)
                .replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\u200b\\u202a-\\u202e\\u2066-\\u2069\\ufeff]+", " ")
                .strip();
    }

    String text(String key, Object... values) {
        return texts.get("account." + key, values);
    }

    String url(AccountPath page) {
        return app.url(settings.pathOf(page));
    }

    /** With this visit's target. */
    String onward(AccountPath page) {
        return app.url(ErrorReplies.returningTo(settings.page(page), target));
    }

    /** The way to a page through the check. */
    String viaCheck(AccountPath page, String query) {
        String back = app.base() + settings.pathOf(page) + query;
        return app.url(ErrorReplies.returningTo(settings.page(AccountPath.VERIFY), back));
    }

    String targetOr(String otherwise) {
        return target == null ? otherwise : app.origin() + target;
    }

    Reply redirect(String url) {
        return Reply.redirect(context.request(), url);
    }

    RelyingParty site() {
        return RelyingParty.of(settings, app.origin());
    }
}
