package io.quarkiverse.sfauth.runtime.feature.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.ClientTraits;
import io.quarkiverse.sfauth.runtime.core.request.RequestKind;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Invalid;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers a script whose token is bad, misplaced or missing, as RFC 6750 has it, and reports why. */
@Singleton
public final class TokenRefusals {
    private static final String CHALLENGE = "WWW-Authenticate";
    private static final String REALM = "Bearer realm=\"" + ErrorReplies.SCHEME + "\"";
    private static final String HOW = "in the header 'Authorization: Bearer <token>', with nothing else in it.";
    private static final String BASIC = "Basic ";

    private final Bearers bearers;
    private final ErrorReplies errors;
    private final ResponsePlans plans;
    private final Event<TokenEvent> events;

    TokenRefusals(Bearers bearers, ErrorReplies errors, ResponsePlans plans, Event<TokenEvent> events) {
        this.bearers = bearers;
        this.errors = errors;
        this.plans = plans;
        this.events = events;
    }

    /** Completes the challenge of a response on a path that takes tokens, whoever made that response. */
    static void addChallenge(RoutingContext context) {
        HttpServerResponse response = context.response();
        String challenge = response.headers().get(CHALLENGE);
        if (ErrorReplies.SCHEME.equals(challenge)) {
            response.putHeader(CHALLENGE, REALM + ", " + ErrorReplies.SCHEME);
        } else if (challenge == null && response.getStatusCode() == 403 && ResponsePlans.isCookieless(context)) {
            response.putHeader(CHALLENGE, "Bearer error=\"insufficient_scope\"");
        }
    }

    /** The kind of a token that is in an {@code Authorization} header in any form, as a Basic name or password too. */
    @Nullable
    TokenKind kindWithin(List<String> authorizations) {
        return authorizations.isEmpty()
                ? null
                : bearers.kindWithin(
                        authorizations.stream().map(TokenRefusals::readable).collect(Collectors.joining(" ")));
    }

    /** With a detail, or the error's usual one. */
    Reply refuse(
            RoutingContext context, @Nullable TokenKind kind, Invalid why, ErrorCode error, @Nullable String detail) {
        events.fire(new TokenEvent.Refused(
                kind == null ? "other" : kind.name(),
                why.outcome(),
                why.claim(),
                ClientTraits.address(context.request())));
        Reply reply = errors.here(context, error, detail);
        boolean isRfcs = error == ErrorCode.INVALID_TOKEN || error == ErrorCode.INVALID_REQUEST;
        return isRfcs && reply.status() == error.status()
                ? reply.header(CHALLENGE, "Bearer error=\"" + error.code() + "\"")
                : reply;
    }

    /** For a request on a path that takes tokens, which no token and nothing else has authenticated. */
    Reply unauthenticated(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (errors.kindOf(context) == RequestKind.PAGE) {
            // So that curl, which accepts anything, gets JSON and is sent nowhere.
            plans.of(context).markCookieless();
        }
        List<String> headers = request.headers().getAll(HttpHeaders.AUTHORIZATION);
        TokenKind kind = kindWithin(headers);
        if (headers.size() > 1) {
            return refuse(context, kind, new Invalid("several"), ErrorCode.INVALID_REQUEST, null);
        }
        kind = kind != null ? kind : bearers.kindWithin(elsewhere(request));
        if (kind != null) {
            return refuse(context, kind, new Invalid("misplaced"), ErrorCode.INVALID_TOKEN, "Send the token " + HOW);
        }
        if (BearerHeader.tokenIn(request.getHeader(HttpHeaders.AUTHORIZATION)) != null) {
            return refuse(context, null, new Invalid("malformed"), ErrorCode.INVALID_TOKEN, null);
        }
        // An app's own page may show the detail to a person.
        return errors.here(
                context,
                ErrorCode.SIGN_IN_REQUIRED,
                RequestKinds.isSurelyFromBrowser(request) ? null : "Sign in, or send a token " + HOW);
    }

    /** For a token on a path that takes none. */
    Reply onAnotherPath(RoutingContext context, @Nullable TokenKind kind, ErrorCode error) {
        return refuse(context, kind, new Invalid("other_path"), error, "This path does not take tokens.");
    }

    /** Where else scripts put a token: the query, a cookie, or a header such as {@code X-API-Key}. */
    private static String elsewhere(HttpServerRequest request) {
        StringBuilder text =
                new StringBuilder(Objects.toString(request.query(), "").replace("%20", " "));
        request.headers().forEach(header -> text.append(' ').append(header.getValue()));
        return text.toString();
    }

    private static String readable(String authorization) {
        try {
            return authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())
                    ? new String(
                            Base64.getDecoder()
                                    .decode(authorization
                                            .substring(BASIC.length())
                                            .trim()),
                            ISO_8859_1)
                    : authorization;
        } catch (IllegalArgumentException notBase64) {
            return authorization;
        }
    }
}
