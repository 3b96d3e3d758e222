package io.quarkiverse.sfauth.runtime.bridge.openapi;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.request.CookieStyles;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopePaths;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSettings;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.jspecify.annotations.Nullable;

/**
 * Adds our cookie and bearer schemes to the secured operations. It runs at start-up, because the name and the
 * paths are run-time settings.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.RUNTIME_STARTUP)
public final class OpenApiSecurity implements OASFilter {
    /** What Quarkus requires of an annotated endpoint, whether or not a scheme has that name. */
    private static final String AUTOMATIC_SCHEME = "SecurityScheme";

    private static final String BEARER_SCHEME = "sf-auth-token";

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
                        ErrorReplies.SCHEME,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.APIKEY)
                                .in(SecurityScheme.In.COOKIE)
                                .name(styles == null ? "__Host-sf_auth" : styles.sessionCookieName())
                                .description("The session cookie that signing in with SnazzyFellas sets"));
        Settings settings =
                beans == null ? null : beans.instance(Settings.class).get();
        TokenSettings tokens =
                beans == null ? null : beans.instance(TokenSettings.class).get();
        Operations operations = beans == null
                ? new Operations()
                : beans.instance(Operations.class).get();
        PathSet tokenPaths = settings == null || tokens == null
                ? new PathSet("", List.of())
                : new PathSet(settings.routes().rootPath(), tokens.paths());
        if (tokens != null && !tokens.paths().isEmpty()) {
            api.getComponents()
                    .addSecurityScheme(
                            BEARER_SCHEME,
                            OASFactory.createSecurityScheme()
                                    .type(SecurityScheme.Type.HTTP)
                                    .scheme("bearer")
                                    .description("An API token, or a PASETO"));
        }
        ScopePaths scopePaths = settings == null || tokens == null ? null : new ScopePaths(settings, tokens);
        Set<String> defined = api.getComponents().getSecuritySchemes().keySet();
        if (api.getPaths() != null && api.getPaths().getPathItems() != null) {
            api.getPaths().getPathItems().forEach((path, item) -> {
                boolean guarded = paths != null && paths.guarding(path) != null;
                item.getOperations().forEach((method, operation) -> {
                    String key = Operations.key(method.name(), path);
                    List<String> scopes = operations.scopesOf(key);
                    boolean checked = operations.hasCheck(key);
                    secure(operation, guarded || checked || scopes != null, defined);
                    if (!checked && scopePaths != null && tokenPaths.hasEveryReading(path)) {
                        addTokens(
                                operation,
                                scopes != null || scopePaths.takesAnyToken(path) ? scopes : scopePaths.scopesOf(path));
                    }
                });
            });
        }
    }

    /** Any one scope will do, so each is a requirement of its own. Null means that no scope is needed. */
    private static void addTokens(Operation operation, @Nullable List<String> scopes) {
        if (operation.getSecurity() != null
                && operation.getSecurity().stream().anyMatch(other -> other.hasScheme(ErrorReplies.SCHEME))
                && operation.getSecurity().stream().noneMatch(other -> other.hasScheme(BEARER_SCHEME))) {
            (scopes == null ? Stream.of(List.<String>of()) : scopes.stream().map(List::of))
                    .forEach(scope -> operation.addSecurityRequirement(
                            OASFactory.createSecurityRequirement().addScheme(BEARER_SCHEME, scope)));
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
                && security.stream().noneMatch(other -> other.hasScheme(ErrorReplies.SCHEME))) {
            // Where we guard, no other credential is enough.
            security.removeIf(
                    other -> guarded || !defined.containsAll(other.getSchemes().keySet()));
            security.add(
                    OASFactory.createSecurityRequirement().addScheme(ErrorReplies.SCHEME, roles.orElse(List.of())));
            operation.setSecurity(security);
        }
    }
}
