package io.quarkiverse.sfauth.runtime.guard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.request.PathReadings;
import io.quarkiverse.sfauth.runtime.warmup.Lazy;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.PolicyMappingConfig;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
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
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Holds a request to the Quarkus path policies of every path that a handler may take it for. Quarkus matches them
 * against the path as it was sent, so its static handler would serve {@code /admin%2ff.txt} past one on {@code /admin/*}.
 */
@Singleton
public final class PolicyFilter implements Handler<RoutingContext> {
    /** Quarkus has read its policies only once the router is built. */
    private final Lazy<PathMatchingHttpSecurityPolicy> policies;

    private final HttpSecurityPolicy.AuthorizationRequestContext blocking;
    private final AuthorizationController authorization;
    private final String indexPage;
    /** The paths of permissions that name a mechanism. */
    private final ImmutablePathMatcher<String> pinned;
    /** Those that name one page, or have characters that no browser sends unescaped. */
    private final ImmutablePathMatcher<String> literal;

    PolicyFilter(
            Instance<PathMatchingHttpSecurityPolicy> policies,
            BlockingSecurityExecutor executor,
            AuthorizationController authorization,
            FrameworkPaths framework,
            VertxHttpConfig http,
            VertxHttpBuildTimeConfig build) {
        this.policies = new Lazy<>(policies::get);
        this.blocking = (context, identity, policy) ->
                identity.chain(caller -> executor.executeBlocking(() -> policy.apply(context, caller)));
        this.authorization = authorization;
        this.indexPage = framework.indexPage().replaceFirst("^/", "");
        this.pinned = paths(
                http, build, (permission, path) -> permission.authMechanism().isPresent());
        this.literal = paths(
                http,
                build,
                (permission, path) ->
                        !path.contains("*") || !PathReadings.asSent(path).equals(path));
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
        check(context, List.of(context.normalizedPath()).iterator());
    }

    private Set<String> otherPaths(String sent, List<String> readings) {
        Set<String> others = new LinkedHashSet<>();
        for (String reading : readings) {
            if (PathReadings.isDecoded(reading)) {
                String file = new String(reading.getBytes(ISO_8859_1), UTF_8);
                others.add(PathReadings.asSent(file));
                // A folder and its index page are one file. A wildcard must not count here, or it would overrule
                // "permit" for the other.
                String twin = file.endsWith("/")
                        ? file + indexPage
                        : file.replaceFirst("(?<=/)" + Pattern.quote(indexPage) + "$", "");
                Stream.of(file, twin, PathReadings.asSent(twin))
                        .filter(named -> has(literal, named) && !has(literal, sent))
                        .forEach(others::add);
            }
        }
        others.remove(sent);
        return others;
    }

    private void check(RoutingContext context, Iterator<String> paths) {
        if (!paths.hasNext() || !authorization.isAuthorizationEnabled()) {
            context.next();
            return;
        }
        String path = paths.next();
        Uni<SecurityIdentity> identity = QuarkusHttpUser.getSecurityIdentity(context, null);
        // The caller was authenticated for the path as it was sent, perhaps by a mechanism that this one would not
        // take.
        Uni<Boolean> permitted = has(pinned, path)
                        && !pinned.match(path)
                                .getValue()
                                .equals(pinned.match(context.normalizedPath()).getValue())
                ? Uni.createFrom().item(false)
                : policies.get()
                        .checkPermission(at(path, context), identity, blocking)
                        .map(HttpSecurityPolicy.CheckResult::isPermitted);
        permitted
                .call(yes -> yes
                        ? Uni.createFrom().voidItem()
                        : identity.onItem()
                                .failWith(caller ->
                                        caller.isAnonymous() ? new UnauthorizedException() : new ForbiddenException()))
                .subscribe()
                .with(yes -> check(context, paths), failure -> {
                    // Quarkus has usually answered a failed authentication by now.
                    if (!context.response().ended() && !context.failed()) {
                        context.fail(failure);
                    }
                });
    }

    /** The request as it would be with that path. Quarkus has no other way to be asked about one. */
    private static RoutingContext at(String path, RoutingContext context) {
        return (RoutingContext) Proxy.newProxyInstance(
                RoutingContext.class.getClassLoader(),
                new Class<?>[] {RoutingContext.class},
                (proxy, method, arguments) ->
                        method.getName().equals("normalizedPath") ? path : method.invoke(context, arguments));
    }

    private static boolean has(ImmutablePathMatcher<String> paths, String path) {
        return paths.match(path).getValue() != null;
    }

    private static ImmutablePathMatcher<String> paths(
            VertxHttpConfig http, VertxHttpBuildTimeConfig build, BiPredicate<PolicyMappingConfig, String> which) {
        var paths = ImmutablePathMatcher.<String>builder().rootPath(build.rootPath());
        http.auth()
                .permissions()
                .forEach((name, permission) -> permission.paths().orElse(List.of()).stream()
                        .filter(path -> permission.enabled().orElse(true) && which.test(permission, path))
                        .forEach(path -> paths.addPath(path, name)));
        return paths.build();
    }
}
