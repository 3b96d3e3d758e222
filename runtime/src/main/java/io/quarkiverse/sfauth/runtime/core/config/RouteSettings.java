package io.quarkiverse.sfauth.runtime.core.config;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where things are. Paths are under {@code rootPath}, which is empty or has a leading slash and no trailing one.
 *
 * @param sections the top-level section comes first
 * @param contextPath of the app's servlets, or empty
 * @param movedRoutes each route that was moved under the context path, with the path that its setting gives
 */
public record RouteSettings(
        String rootPath,
        @Nullable URI publicUrl,
        List<Section> sections,
        List<PathPattern> publicPaths,
        List<PathPattern> apiPaths,
        String loginPath,
        String logoutPath,
        boolean restorePath,
        @Nullable Page postLogoutPage,
        @Nullable Page errorPage,
        @Nullable Page loginPage,
        String contextPath,
        Map<String, String> movedRoutes) {

    static RouteSettings read(SfAuthConfig config, String root) {
        Section main = new Section(
                "",
                PathPattern.parseAll("protected-paths", config.protectedPaths(), root),
                route("callback-path", config.callbackPath(), root),
                Page.parse("landing-page", config.landingPage(), root));
        List<Section> sections = new ArrayList<>(List.of(main));
        new TreeMap<>(config.sections()).forEach((name, section) -> sections.add(section(name, section, main, root)));
        RouteSettings routes = new RouteSettings(
                root,
                Values.trim(config.publicUrl())
                        .map(url -> Values.baseUrl("public-url", url, "https://example.com/shop"))
                        .orElse(null),
                List.copyOf(sections),
                PathPattern.parseAll("public-paths", config.publicPaths(), root),
                PathPattern.parseAll("api-paths", config.apiPaths(), root),
                route("login-path", config.loginPath(), root),
                route("logout-path", config.logoutPath(), root),
                config.restorePath(),
                page("post-logout-page", config.postLogoutPage(), root),
                page("error-page", config.errorPage(), root),
                page("login.page", config.login().page(), root),
                "",
                Map.of());
        routes.refuseContradictions();
        routes.refuseClashes();
        return routes;
    }

    public Section mainSection() {
        return sections.get(0);
    }

    /** The top-level section stands in for one that the settings no longer have. */
    public Section sectionNamed(@Nullable String name) {
        return sections.stream()
                .filter(section -> section.name().equals(name))
                .findFirst()
                .orElse(mainSection());
    }

    /** The paths of the app's own pages that a visitor with no session must reach, by their settings' names. */
    public Map<String, PathPattern> openPages() {
        Map<String, PathPattern> paths = new TreeMap<>();
        BiConsumer<String, @Nullable Page> add = (property, page) -> {
            if (page != null && page.path() != null) {
                paths.put(property, page.path());
            }
        };
        add.accept("error-page", errorPage);
        add.accept("post-logout-page", postLogoutPage);
        add.accept("login.page", loginPage);
        return paths;
    }

    public String signedOutPath() {
        return logoutPath + "/done";
    }

    /** Where a sign-out leads, unless the app's endpoint names a page. */
    public Page afterSignOut() {
        return postLogoutPage != null
                ? postLogoutPage
                : new Page(signedOutPath(), new PathPattern(signedOutPath(), false));
    }

    public String homePath() {
        return contextPath + "/";
    }

    /** The paths at which a route answers. */
    public List<String> pathsOf(String route) {
        String asSet = movedRoutes.get(route);
        return asSet == null ? List.of(route) : List.of(route, asSet);
    }

    /** Every path at which one of our routes answers, with the setting that moves it. */
    public Map<String, String> ownPaths() {
        Map<String, String> paths = new LinkedHashMap<>();
        BiConsumer<String, String> add =
                (route, setting) -> pathsOf(route).forEach(path -> paths.putIfAbsent(path, setting));
        add.accept(loginPath, "login-path");
        add.accept(logoutPath, "logout-path");
        add.accept(signedOutPath(), "logout-path");
        sections.forEach(section -> add.accept(section.callbackPath(), name(section, "callback-path")));
        return paths;
    }

    private static Section section(String name, SfAuthConfig.SectionConfig config, Section main, String root) {
        String prefix = "sections." + name + ".";
        // The name travels in the cookie of a begun sign-in, which has little room.
        if (!name.matches("[\\w.-]{1,32}")) {
            throw Values.bad(
                    "sections.<name>.paths",
                    "needs a name of up to 32 letters or digits, not '" + name + "'",
                    "/admin/*");
        }
        List<PathPattern> paths = PathPattern.parseAll(prefix + "paths", config.paths(), root);
        if (paths.isEmpty()) {
            throw Values.bad(prefix + "paths", "is missing, so the section would protect nothing", "/" + name + "/*");
        }
        return new Section(
                name,
                paths,
                Values.trim(config.callbackPath())
                        .map(path -> route(prefix + "callback-path", path, root))
                        .orElse(main.callbackPath()),
                Values.trim(config.landingPage())
                        .map(page -> Page.parse(prefix + "landing-page", page, root))
                        .orElse(main.landingPage()));
    }

    private static @Nullable Page page(String property, Optional<String> value, String root) {
        return Values.trim(value).map(page -> Page.parse(property, page, root)).orElse(null);
    }

    private static String route(String property, String value, String root) {
        PathPattern route = PathPattern.parse(property, value, root);
        if (route.subtree() || route.path().isEmpty()) {
            throw Values.bad(property, "is '" + value + "', but must be one path of its own", "/auth/route");
        }
        return route.path();
    }

    private void refuseContradictions() {
        Map<PathPattern, Section> owners = new HashMap<>();
        for (Section section : sections) {
            for (PathPattern path : section.paths()) {
                if (publicPaths.contains(path)) {
                    throw Values.bad("public-paths", "has '" + path + "', which is also protected", "/assets/*");
                }
                Section other = owners.put(path, section);
                if (other != null && !other.name().isEmpty() && !other.equals(section)) {
                    throw Values.bad(
                            name(section, "paths"),
                            "has '" + path + "', as section " + other.name() + " does",
                            "/" + section.name() + "/*");
                }
            }
        }
    }

    /** Two routes on one path would hide each other, and a page on a route would redirect for ever. */
    void refuseClashes() {
        Set<String> taken = new HashSet<>(List.of(logoutPath, signedOutPath()));
        refuseTaken("login-path", loginPath, taken);
        taken.add(loginPath);
        sections.forEach(section -> refuseTaken(name(section, "callback-path"), section.callbackPath(), taken));
        sections.forEach(section -> taken.add(section.callbackPath()));
        sections.forEach(section -> refuseTaken(name(section, "landing-page"), section.landingPage(), taken));
        refuseTaken("error-page", errorPage, taken);
        refuseTaken("login.page", loginPage, taken);
        taken.remove(signedOutPath());
        refuseTaken("post-logout-page", postLogoutPage, taken);
    }

    public static void refuseTaken(String property, @Nullable Page page, Set<String> taken) {
        if (page != null && page.path() != null) {
            refuseTaken(property, page.path().path(), taken);
        }
    }

    private static void refuseTaken(String property, String path, Set<String> taken) {
        if (taken.contains(path)) {
            throw Values.bad(property, "is '" + path + "', which is already a sign-in or sign-out route", "/elsewhere");
        }
    }

    private static String name(Section section, String setting) {
        return section.name().isEmpty() ? setting : "sections." + section.name() + "." + setting;
    }
}
