package io.quarkiverse.sfauth.runtime.bridge.openapi;

import io.quarkiverse.sfauth.runtime.guard.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.reply.Challenges;
import io.quarkiverse.sfauth.runtime.request.CookieStyles;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/**
 * Adds our cookie scheme to the secured operations. It runs at start-up, because the name and the
 * paths are run-time settings.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.RUNTIME_STARTUP)
public final class OpenApiSecurity implements OASFilter {
    /** What Quarkus requires of an annotated endpoint, whether or not a scheme has that name. */
    private static final String AUTOMATIC_SCHEME = "SecurityScheme";

    @Override
    public void filterOpenAPI(OpenAPI api) {
        // Quarkus also runs this for the copy that it stores at build time, when there are no settings to read.
        ArcContainer beans = Arc.container();
        CookieStyles styles =
                beans == null ? null : beans.instance(CookieStyles.class).get();
        ProtectedPaths paths =
                beans == null ? null : beans.instance(ProtectedPaths.class).get();

        if (api.getComponents() == null) {
            api.setComponents(OASFactory.createComponents());
        }
        api.getComponents()
                .addSecurityScheme(
                        Challenges.SCHEME,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.APIKEY)
                                .in(SecurityScheme.In.COOKIE)
                                .name(styles == null ? "__Host-sf_auth" : styles.sessionCookieName())
                                .description("The session cookie that signing in with SnazzyFellas sets"));
        Set<String> defined = api.getComponents().getSecuritySchemes().keySet();
        if (api.getPaths() != null && api.getPaths().getPathItems() != null) {
            api.getPaths().getPathItems().forEach((path, item) -> {
                boolean guarded = paths != null && paths.guarding(path) != null;
                item.getOperations().values().forEach(operation -> secure(operation, guarded, defined));
            });
        }
    }

    private static void secure(Operation operation, boolean guarded, Set<String> defined) {
        List<SecurityRequirement> security =
                new ArrayList<>(operation.getSecurity() == null ? List.of() : operation.getSecurity());
        Optional<List<String>> roles = security.stream()
                .map(other -> other.getScheme(AUTOMATIC_SCHEME))
                .filter(Objects::nonNull)
                .findFirst();
        if ((guarded || roles.isPresent())
                && security.stream().noneMatch(other -> other.hasScheme(Challenges.SCHEME))) {
            // On a protected path no other credential is enough.
            security.removeIf(
                    other -> guarded || !defined.containsAll(other.getSchemes().keySet()));
            security.add(OASFactory.createSecurityRequirement().addScheme(Challenges.SCHEME, roles.orElse(List.of())));
            operation.setSecurity(security);
        }
    }
}
