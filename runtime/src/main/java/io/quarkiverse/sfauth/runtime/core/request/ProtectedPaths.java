package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Section;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkus.arc.All;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Says which requests need a user. A protected path stays so however it is encoded. */
@Singleton
public final class ProtectedPaths {
    /** A bean of this type names further paths that need a user, in the top-level section. */
    public interface Additions {
        List<PathPattern> paths();
    }

    private final PathTable<Optional<Section>> rules = new PathTable<>();
    private final PathTable<Boolean> neverGuarded = new PathTable<>();
    private final String root;
    private final Section main;
    private final boolean empty;

    private final @Nullable ProtectedPaths added;

    @Inject
    ProtectedPaths(Settings settings, FrameworkPaths framework, @All List<Additions> additions) {
        this(
                settings.routes(),
                framework,
                settings.routes().sections(),
                only(additions.stream().flatMap(more -> more.paths().stream()).toList(), settings.routes(), framework));
    }

    public ProtectedPaths(RouteSettings routes, FrameworkPaths framework) {
        this(routes, framework, routes.sections(), null);
    }

    private ProtectedPaths(
            RouteSettings routes, FrameworkPaths framework, List<Section> sections, @Nullable ProtectedPaths added) {
        this.added = added;
        root = routes.rootPath();
        main = routes.mainSection();
        empty = sections.stream().allMatch(section -> section.paths().isEmpty());

        // A directory and its index page are one file, so a rule for either guards both, unless
        // another rule says otherwise.
        String index = "/" + framework.indexPage().replaceFirst("^/", "");
        forEachRule(sections, (pattern, section) -> {
            String path = pattern.path();
            if (!pattern.subtree()) {
                String twin = path.endsWith(index) ? path.substring(0, path.length() - index.length()) : path + index;
                rules.put(root, new PathPattern(twin, false), Optional.of(section));
            }
        });
        routes.publicPaths().forEach(pattern -> rules.put(root, pattern, Optional.empty()));
        forEachRule(sections, (pattern, section) -> rules.put(root, pattern, Optional.of(section)));

        routes.openPages().values().forEach(page -> neverGuarded.put(root, page, true));
        framework
                .neverGuarded()
                .forEach(path -> neverGuarded.put("", PathPattern.parse("protected-paths", path, ""), true));
    }

    /** Matches other paths in the same way, with the same exceptions. */
    public static ProtectedPaths only(List<PathPattern> paths, RouteSettings routes, FrameworkPaths framework) {
        Section main = routes.mainSection();
        return new ProtectedPaths(
                routes,
                framework,
                List.of(new Section(main.name(), paths, main.callbackPath(), main.landingPage())),
                null);
    }

    /** The section that guards a path, or else the top-level one. */
    public Section sectionOf(String rawPath) {
        Section section = guarding(rawPath);
        return section != null ? section : main;
    }

    public boolean isEmpty() {
        return empty && (added == null || added.isEmpty());
    }

    /** The section that guards a path as the server received it, or null if the path is open. */
    public @Nullable Section guarding(String rawPath) {
        Section section = listing(rawPath);
        return section != null || added == null || added.guarding(rawPath) == null ? section : main;
    }

    private @Nullable Section listing(String rawPath) {
        if (empty) {
            return null;
        }
        if (PathReadings.isPlain(rawPath)) {
            return guardingReading(rawPath);
        }
        List<String> readings = PathReadings.of(rawPath);
        if (readings == null) {
            return main;
        }
        // The last readings are the cleanest, and so the best guide to the section.
        for (int i = readings.size() - 1; i >= 0; i--) {
            Section section = guardingReading(readings.get(i));
            if (section != null) {
                return section;
            }
        }
        return null;
    }

    private @Nullable Section guardingReading(String reading) {
        // Handlers cut the root path off by its length, so a reading that has left it could be anything.
        Optional<Section> rule = PathTable.isUnder(root, reading) ? rules.find(reading) : Optional.of(main);
        return rule == null || rule.isEmpty() || neverGuarded.find(reading) != null ? null : rule.get();
    }

    private static void forEachRule(List<Section> sections, BiConsumer<PathPattern, Section> action) {
        sections.forEach(section -> section.paths().forEach(pattern -> action.accept(pattern, section)));
    }
}
