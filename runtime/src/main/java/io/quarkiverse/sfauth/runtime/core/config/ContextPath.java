package io.quarkiverse.sfauth.runtime.core.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;

/**
 * Fits the settings to servlets under a context path. REST endpoints stay outside it, so a path may mean either place:
 * what is protected is protected in both, and nothing is opened that the settings do not spell out.
 */
public final class ContextPath {
    private final String context;
    private final boolean hasLandingPage;
    private final Map<String, String> moved = new HashMap<>();

    ContextPath(String context, Config raw) {
        this.context = context;
        this.hasLandingPage = raw.getConfigValue(Values.PREFIX + "landing-page").getSourceOrdinal() > Integer.MIN_VALUE;
    }

    RouteSettings applyTo(RouteSettings routes) {
        if (context.isEmpty()) {
            return routes;
        }
        List<Section> sections =
                routes.sections().stream().map(section -> fit(section, routes)).toList();
        String login = move(routes.loginPath());
        String logout = move(routes.logoutPath());
        move(routes.signedOutPath());
        RouteSettings fitted = new RouteSettings(
                routes.rootPath(),
                routes.publicUrl(),
                sections,
                routes.publicPaths(),
                routes.apiPaths(),
                login,
                logout,
                routes.restorePath(),
                routes.postLogoutPage(),
                routes.errorPage(),
                routes.loginPage(),
                context,
                Map.copyOf(moved));
        fitted.refuseClashes();
        return fitted;
    }

    /** The paths, and each once more under the context path unless another rule has that. */
    public static List<PathPattern> withTwins(String context, List<PathPattern> paths, Predicate<PathPattern> taken) {
        return Stream.concat(
                        paths.stream(),
                        paths.stream()
                                .map(pattern -> new PathPattern(inside(context, pattern.path()), pattern.subtree()))
                                .filter(taken.negate()))
                .distinct()
                .toList();
    }

    private Section fit(Section section, RouteSettings routes) {
        List<PathPattern> paths = withTwins(
                context,
                section.paths(),
                twin -> routes.publicPaths().contains(twin)
                        || routes.sections().stream()
                                .anyMatch(other -> other.paths().contains(twin)));
        boolean usual = !hasLandingPage && section.landingPage().target().equals("/");
        Page landing = usual ? new Page(context + "/", new PathPattern(context, false)) : section.landingPage();
        return new Section(section.name(), paths, move(section.callbackPath()), landing);
    }

    private String move(String route) {
        String there = inside(context, route);
        if (!there.equals(route)) {
            moved.put(there, route);
        }
        return there;
    }

    private static String inside(String context, String path) {
        return (path + "/").startsWith(context + "/") ? path : context + path;
    }
}
