package io.quarkiverse.sfauth.runtime.bridge.policies;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.request.FrameworkPaths;
import io.quarkiverse.sfauth.runtime.core.request.PathReadings;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkus.arc.WithCaching;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy;
import io.quarkus.vertx.http.runtime.security.ImmutablePathMatcher;
import io.quarkus.vertx.http.runtime.security.PathMatchingHttpSecurityPolicy;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds a request to the Quarkus path policies of every path that a handler may take it for. Quarkus matches them
 * against the path as it was sent, so its static handler would serve {@code /admin%2ff.txt} past one on {@code /admin/*}.
 */
@Singleton
public final class PolicyFilter implements Handler<RoutingContext> {
    /** Stands in for a part of a path, so that only wildcards match it. */
    private static final String UNNAMED = "~";

    private static final SecurityIdentity NOBODY =
            QuarkusSecurityIdentity.builder().setAnonymous(true).build();

    /** Quarkus has read its policies only once the router is built. */
    private final Instance<PathMatchingHttpSecurityPolicy> policies;

    private final HttpSecurityPolicy.AuthorizationRequestContext blocking;
    private final AuthorizationController authorization;
    private final Refusals refusals;
    private final String indexPage;
    private final boolean proactive;
    /** The configured permissions that name a mechanism, by their paths. */
    private final ImmutablePathMatcher<String> pinned;

    /** @param control if the caller may not have this either, a wildcard refuses the path, and that does not count */
    private record Other(String path, @Nullable String control) {}

    PolicyFilter(
            @WithCaching Instance<PathMatchingHttpSecurityPolicy> policies,
            BlockingSecurityExecutor executor,
            AuthorizationController authorization,
            Refusals refusals,
            FrameworkPaths framework,
            VertxHttpConfig http,
            VertxHttpBuildTimeConfig build) {
        this.policies = policies;
        this.blocking = (context, identity, policy) ->
                identity.chain(caller -> executor.executeBlocking(() -> policy.apply(context, caller)));
        this.authorization = authorization;
        this.refusals = refusals;
        this.indexPage = framework.indexPage().replaceFirst("^/", "");
        this.proactive = build.auth().proactive();
        var paths = ImmutablePathMatcher.<String>builder().rootPath(build.rootPath());
        http.auth().permissions().forEach((name, permission) -> {
            if (permission.enabled().orElse(true) && permission.authMechanism().isPresent()) {
                permission.paths().orElse(List.of()).forEach(path -> paths.addPath(path, name));
            }
        });
        this.pinned = paths.build();
    }

    @Override
    public void handle(RoutingContext context) {
        String path = context.request().path();
        if (policies.get().hasNoPermissions()
                || (PathReadings.isPlain(path) && !path.endsWith("/") && !path.endsWith(indexPage))) {
            context.next();
            return;
        }
        List<String> readings = PathReadings.of(path);
        if (readings == null) {
            Reply.malformedRequest().send(context);
        } else {
            check(context, otherPaths(context.normalizedPath(), readings).iterator());
        }
    }

    /** What Quarkus would do later. */
    public void checkAsSent(RoutingContext context) {
        check(context, List.of(new Other(context.normalizedPath(), null)).iterator());
    }

    /** A policy may also name a file unescaped, or by its twin. A wildcard for those must not overrule a "permit" for this one. */
    private Set<Other> otherPaths(String sent, List<String> readings) {
        Set<Other> others = new LinkedHashSet<>();
        for (String reading : readings) {
            if (PathReadings.isDecoded(reading)) {
                String file = new String(reading.getBytes(ISO_8859_1), UTF_8);
                String escaped = escaped(file);
                others.add(new Other(escaped, null));
                if (!escaped.equals(file)) {
                    others.add(new Other(file, escaped.replace("%", UNNAMED)));
                }
                // A folder and its index page are one file.
                String folder = escaped.substring(0, escaped.lastIndexOf('/') + 1);
                if (escaped.equals(folder) || escaped.equals(folder + indexPage)) {
                    others.add(new Other(escaped.equals(folder) ? folder + indexPage : folder, folder + UNNAMED));
                }
            }
        }
        others.removeIf(other -> other.path().equals(sent));
        return others;
    }

    private void check(RoutingContext context, Iterator<Other> paths) {
        if (!paths.hasNext() || !authorization.isAuthorizationEnabled()) {
            context.next();
            return;
        }
        Other other = paths.next();
        String control = other.control();
        // Asking Quarkus for nobody's identity would make a public index page count as personal.
        Uni<SecurityIdentity> identity = proactive && context.user() == null
                ? Uni.createFrom().item(NOBODY)
                : QuarkusHttpUser.getSecurityIdentity(context, null);
        permits(other.path(), context, callerAt(other.path(), context, identity))
                .chain(yes -> yes || control == null
                        ? Uni.createFrom().item(yes)
                        : permits(control, context, identity).map(also -> !also))
                .call(yes -> yes
                        ? Uni.createFrom().voidItem()
                        : identity.onItem().failWith(caller -> refusal(context, caller)))
                .subscribe()
                .with(yes -> check(context, paths), failure -> {
                    // Quarkus has usually answered a failed authentication by now.
                    if (!context.response().ended() && !context.failed()) {
                        context.fail(failure);
                    }
                });
    }

    private SecurityException refusal(RoutingContext context, SecurityIdentity caller) {
        if (caller.isAnonymous()) {
            return new UnauthorizedException();
        }
        refusals.thrown(context, ErrorCode.FORBIDDEN);
        return new ForbiddenException();
    }

    /**
     * A file in another folder may lie under a policy that names its own mechanism, also in code, where we cannot read it.
     * So Quarkus authenticates the caller for that path too, if the policy asks who it is.
     */
    private static Uni<SecurityIdentity> callerAt(String path, RoutingContext context, Uni<SecurityIdentity> asSent) {
        HttpAuthenticator authenticator = context.get(HttpAuthenticator.class.getName());
        if (authenticator == null
                || !RequestKinds.isRead(context.request())
                || depth(path) == depth(context.normalizedPath())) {
            return asSent;
        }
        return asSent.chain(caller -> caller.isAnonymous()
                ? asSent
                : authenticator.attemptAuthentication(at(path, context)).replaceIfNullWith(NOBODY));
    }

    private static long depth(String path) {
        return path.chars().filter(c -> c == '/').count();
    }

    private Uni<Boolean> permits(String path, RoutingContext context, Uni<SecurityIdentity> identity) {
        // The caller was authenticated for the path as it was sent, perhaps by a mechanism that this one would not
        // take.
        String permission = pinned.match(path).getValue();
        return permission != null
                        && !permission.equals(
                                pinned.match(context.normalizedPath()).getValue())
                ? Uni.createFrom().item(false)
                : policies.get()
                        .checkPermission(at(path, context), identity, blocking)
                        .map(HttpSecurityPolicy.CheckResult::isPermitted);
    }

    /** A file's path with those escapes that a browser would add, and no others. */
    private static String escaped(String path) {
        StringBuilder out = new StringBuilder(path.length());
        for (byte octet : path.getBytes(UTF_8)) {
            if (octet <= ' ' || "\"#<>?`{}".indexOf(octet) >= 0) {
                out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(octet));
            } else {
                out.append((char) octet);
            }
        }
        return out.toString();
    }

    /** The request as it would be with that path, and with notes of its own. Quarkus has no other way to be asked about one. */
    private static RoutingContext at(String path, RoutingContext context) {
        Map<String, Object> data = new HashMap<>(context.data());
        // The authenticator would stay with the mechanism that it chose for the path as it was sent.
        data.keySet().removeIf(key -> key.startsWith(HttpAuthenticator.class.getName() + "#"));
        return (RoutingContext) Proxy.newProxyInstance(
                RoutingContext.class.getClassLoader(),
                new Class<?>[] {RoutingContext.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "normalizedPath" -> path;
                    case "data" -> data;
                    case "get" -> data.getOrDefault((String) arguments[0], arguments.length > 1 ? arguments[1] : null);
                    case "remove" -> data.remove((String) arguments[0]);
                    case "put" -> {
                        data.put((String) arguments[0], arguments[1]);
                        yield proxy;
                    }
                    default -> method.invoke(context, arguments);
                });
    }
}
