package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.PathReadings;
import io.quarkiverse.sfauth.runtime.core.request.PathTable;
import io.quarkiverse.sfauth.runtime.core.request.PathTemplate;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows which requests are for an endpoint with {@code @SfScope}, before the router has picked one. REST and servlets
 * check again once they have. A Vert.x route or a static file cannot, so a request that one of those may take is not
 * for the endpoint.
 */
@Singleton
public final class ScopedEndpoints {
    /** Stands for the method of a WebSocket's upgrade. */
    public static final String UPGRADE = "UPGRADE";
    /** Any method but that. */
    public static final String ANY_METHOD = "*";

    /**
     * One endpoint, as the build found it.
     *
     * @param place a {@link PathTemplate} under the root path, or a servlet's class
     * @param scopes null for a sub-resource locator, whose resource is known only once it has run
     * @param ownsARoute whether the router has a route for exactly this endpoint
     */
    public record Declared(
            String method, String place, @Nullable List<String> scopes, boolean ownsARoute) {
        boolean takes(String wanted) {
            return method.equals(wanted)
                    || (method.equals("GET") && wanted.equals("HEAD"))
                    || (method.equals(ANY_METHOD) && !wanted.equals(UPGRADE));
        }

        boolean admits(Set<String> held) {
            return scopes == null || !Collections.disjoint(scopes, held);
        }
    }

    private record Endpoint(Declared declared, PathTemplate path) {}

    /** @param mayBeAFilter whether it is one handler for all below a path, which may only pass requests on */
    private record OtherRoute(@Nullable Set<HttpMethod> methods, Predicate<String> path, boolean mayBeAFilter) {}

    private final String root;
    private final Instance<Router> router;
    private final List<Endpoint> endpoints = new CopyOnWriteArrayList<>();
    private volatile @Nullable List<OtherRoute> routes;
    private volatile List<Declared> servlets = List.of();
    private volatile Set<String> files = Set.of();

    ScopedEndpoints(Settings settings, Instance<Router> router) {
        this.root = settings.routes().rootPath();
        this.router = router;
    }

    /** Takes what the build has found. Only the static files on the endpoints' paths matter. */
    public void fill(List<Declared> byPath, List<Declared> byServlet, Set<String> staticFiles) {
        endpoints.addAll(byPath.stream()
                .map(declared -> new Endpoint(declared, new PathTemplate(declared.place())))
                .toList());
        servlets = byServlet;
        files = staticFiles;
    }

    /** A servlet's paths are known only at the start. */
    public void mapServlet(String className, String template) {
        ofServlet(className).forEach(declared -> endpoints.add(new Endpoint(declared, new PathTemplate(template))));
    }

    public boolean servletAdmits(String className, String method, Set<String> held) {
        return ofServlet(className).anyMatch(declared -> declared.takes(method) && declared.admits(held));
    }

    /** The endpoints that the request may be for, the likeliest first. */
    List<Declared> of(HttpServerRequest request) {
        List<String> readings = readingsOf(request.path());
        String method = request.method().equals(HttpMethod.GET) && RequestKinds.isWebSocket(request)
                ? UPGRADE
                : request.method().name();
        if (RequestKinds.isRead(request) && readings.stream().anyMatch(files::contains)) {
            return List.of();
        }
        List<Endpoint> matching = endpoints.stream()
                .filter(endpoint ->
                        endpoint.declared().takes(method) && readings.stream().anyMatch(endpoint.path()::matches))
                .sorted(Comparator.comparingInt(
                        endpoint -> -endpoint.path().sample().replace("{}", "").length()))
                .toList();
        List<OtherRoute> onTheWay = otherRoutes().stream()
                .filter(route -> (route.methods() == null || route.methods().contains(request.method()))
                        && readings.stream().anyMatch(route.path()))
                .toList();
        long own = matching.stream()
                .filter(endpoint -> endpoint.declared().ownsARoute())
                .count();
        if (onTheWay.stream().filter(route -> !route.mayBeAFilter()).count() > own) {
            return List.of();
        }
        // A filter for the endpoint takes all of its requests. One that takes only some is another endpoint.
        return matching.stream()
                .filter(endpoint -> onTheWay.stream()
                        .filter(OtherRoute::mayBeAFilter)
                        .allMatch(route -> route.path().test(endpoint.path().sample())))
                .map(Endpoint::declared)
                .toList();
    }

    /** Under the root path. None for a path that climbs, since one handler may see a parameter where another sees a folder. */
    private List<String> readingsOf(String rawPath) {
        List<String> all = PathReadings.ofRequestPath(rawPath);
        return all == null || all.stream().anyMatch(reading -> (reading + "/").contains("/../"))
                ? List.of()
                : all.stream()
                        .filter(reading -> PathTable.isUnder(root, reading))
                        .map(reading -> reading.substring(root.length()))
                        .toList();
    }

    /** Read at the first request, since the app is still adding routes while this bean is made. */
    private List<OtherRoute> otherRoutes() {
        List<OtherRoute> known = routes;
        if (known == null) {
            known = router.get().getRoutes().stream()
                    .flatMap(ScopedEndpoints::withAPath)
                    .toList();
            routes = known;
        }
        return known;
    }

    private Stream<Declared> ofServlet(String className) {
        return servlets.stream().filter(declared -> declared.place().equals(className));
    }

    /** A route with no path is a filter. Vert.x gives a regular expression only as the name of a route that has no other. */
    private static Stream<OtherRoute> withAPath(Route route) {
        if (route.getPath() != null) {
            PathTemplate path = new PathTemplate(route.getPath() + (route.isExactPath() ? "" : "*"));
            return Stream.of(new OtherRoute(
                    route.methods(), path::matches, !route.isExactPath() && route.getSubRouter() == null));
        }
        return route.isRegexPath() && route.getName().contains("/")
                ? Stream.of(new OtherRoute(
                        route.methods(), Pattern.compile(route.getName()).asMatchPredicate(), false))
                : Stream.empty();
    }
}
