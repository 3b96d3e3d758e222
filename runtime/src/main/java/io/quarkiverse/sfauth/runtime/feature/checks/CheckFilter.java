package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.FrameworkPaths;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings.Check;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Guards the paths of checks. It runs after Quarkus's policies, so that nobody passes a check only to be refused. */
@Singleton
public final class CheckFilter implements Handler<RoutingContext> {

    private final Map<String, ProtectedPaths> pathsByCheck = new LinkedHashMap<>();

    /** For each check with a page, the checks whose paths cover it. */
    private final Map<String, List<String>> neededForPage = new HashMap<>();

    private final Checks checks;
    private final CheckReplies replies;

    CheckFilter(
            Settings settings, FrameworkPaths framework, Checks checks, CheckReplies replies, CheckSettings defined) {
        this.replies = replies;
        this.checks = checks;
        Collection<Check> all = defined.byName().values();
        all.forEach(check ->
                pathsByCheck.put(check.name(), ProtectedPaths.only(check.paths(), settings.routes(), framework)));
        for (Check check : all) {
            if (check.page() != null && check.page().path() != null) {
                neededForPage.put(
                        check.name(),
                        covering(settings.routes().rootPath() + check.page().path()));
            }
        }
    }

    @Override
    public void handle(RoutingContext context) {
        String path = context.request().path();
        List<String> names = covering(path);
        // The guard before this one has waited for the identity.
        SecurityIdentity caller = context.user() instanceof QuarkusHttpUser user ? user.getSecurityIdentity() : null;
        UnauthorizedException refusal =
                names.isEmpty() ? null : checks.refusal(context, caller, names, name -> isWaived(name, path));
        if (refusal == null) {
            context.next();
        } else {
            (refusal instanceof CheckRequired missing ? missing.reply(context) : replies.of(context, names.get(0)))
                    .send(context);
        }
    }

    private List<String> covering(String path) {
        return pathsByCheck.entrySet().stream()
                .filter(paths -> paths.getValue().guarding(path) != null)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** On its own page. And where checks cover each other's pages, the first by name can be reached without the others. */
    private boolean isWaived(String name, String path) {
        return neededForPage.keySet().stream()
                .filter(owner -> checks.isPageOf(owner, path))
                .anyMatch(owner ->
                        owner.equals(name) || (owner.compareTo(name) < 0 && needs(name, owner, new HashSet<>())));
    }

    private boolean needs(String check, String other, Set<String> seen) {
        return seen.add(check)
                && neededForPage.getOrDefault(check, List.of()).stream()
                        .anyMatch(needed -> needed.equals(other) || needs(needed, other, seen));
    }
}
