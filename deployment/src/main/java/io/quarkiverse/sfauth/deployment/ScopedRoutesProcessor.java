package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.TokenRecorder;
import io.quarkiverse.sfauth.runtime.bridge.rest.ScopedEndpoint;
import io.quarkiverse.sfauth.runtime.bridge.rest.UnscopedEndpoint;
import io.quarkiverse.sfauth.runtime.core.request.PathTemplate;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopeFilter;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopedEndpoints;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopedEndpoints.Declared;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.ResteasyReactiveDeploymentInfoBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.SetupEndpointsResultBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import io.quarkus.vertx.http.deployment.FilterBuildItem;
import io.quarkus.vertx.http.deployment.spi.GeneratedStaticResourceBuildItem;
import io.quarkus.vertx.http.deployment.spi.StaticResourcesBuildItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.resteasy.reactive.common.model.ResourceClass;
import org.jboss.resteasy.reactive.common.model.ResourceMethod;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.ServerResourceMethod;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;
import org.jspecify.annotations.Nullable;

/** Finds where the endpoints with {@code @SfScope} answer, so that a token is refused everywhere else. */
@BuildSteps(onlyIf = IsEnabled.class)
class ScopedRoutesProcessor {
    private static final DotName ROUTE = DotName.createSimple("io.quarkus.vertx.web.Route");
    private static final DotName SERVLET = DotName.createSimple("jakarta.servlet.http.HttpServlet");

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(ScopeFilter.class, ScopedEndpoints.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    MethodScannerBuildItem unscopedEndpoints(CombinedIndexBuildItem combined) {
        Declarations declared = ScopeProcessor.declarations(combined);
        return new MethodScannerBuildItem(new MethodScanner() {
            @Override
            public List<HandlerChainCustomizer> scan(
                    MethodInfo method, ClassInfo endpoint, Map<String, Object> context) {
                return declared.ofEndpoint(method, endpoint).isEmpty() ? List.of(new UnscopedEndpoint()) : List.of();
            }
        });
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(CoreStartedBuildItem.class)
    FilterBuildItem filter(
            TokenRecorder recorder,
            CombinedIndexBuildItem combined,
            Optional<SetupEndpointsResultBuildItem> rest,
            Optional<ResteasyReactiveDeploymentInfoBuildItem> deployment,
            Optional<StaticResourcesBuildItem> files,
            List<GeneratedStaticResourceBuildItem> generated) {
        List<Declared> endpoints = new ArrayList<>();
        if (rest.isPresent() && deployment.isPresent()) {
            addRest(
                    rest.get().getResourceClasses(),
                    Objects.toString(deployment.get().getDeploymentInfo().getApplicationPath(), ""),
                    endpoints);
        }
        addRoutes(combined, endpoints);
        addSockets(combined, endpoints);
        Stream<String> paths = Stream.concat(
                files.stream()
                        .flatMap(all -> all.getEntries().stream())
                        .filter(file -> !file.isDirectory())
                        .map(StaticResourcesBuildItem.Entry::getPath),
                generated.stream().map(GeneratedStaticResourceBuildItem::getEndpoint));
        // After the guard of the protected paths, and before anything that could answer.
        return new FilterBuildItem(
                recorder.scopeFilter(endpoints, servlets(combined), filesOn(endpoints, paths)),
                RoutesProcessor.AFTER_AUTHENTICATION - 1);
    }

    private static void addRest(List<ResourceClass> resources, String base, List<Declared> found) {
        for (ResourceClass resource : resources) {
            for (ResourceMethod method : resource.getMethods()) {
                String path = base + "/" + resource.getPath() + "/" + method.getPath();
                List<String> scopes = ((ServerResourceMethod) method)
                        .getHandlerChainCustomizers().stream()
                                .filter(ScopedEndpoint.class::isInstance)
                                .map(scoped -> ((ScopedEndpoint) scoped).getNames())
                                .findFirst()
                                .orElse(null);
                if (method.getHttpMethod() == null) {
                    found.add(new Declared(ScopedEndpoints.ANY_METHOD, path + "/*", scopes, false));
                } else if (scopes != null) {
                    // REST has one route for its base path, and one for all below it.
                    boolean atBase = path.substring(base.length()).matches("/*");
                    found.add(new Declared(method.getHttpMethod(), path, scopes, atBase));
                }
            }
        }
    }

    /** Reactive routes. One with a regular expression has no template, and needs {@code tokens.scopes}. */
    private static void addRoutes(CombinedIndexBuildItem combined, List<Declared> found) {
        Stream<AnnotationInstance> repeated = combined.getIndex().getAnnotations(ROUTE + "$Routes").stream()
                .flatMap(all -> Stream.of(all.value().asNestedArray())
                        .map(one -> AnnotationInstance.create(ROUTE, all.target(), one.values())));
        for (AnnotationInstance route : Stream.concat(combined.getIndex().getAnnotations(ROUTE).stream(), repeated)
                .toList()) {
            MethodInfo method = route.target().asMethod();
            List<AnnotationInstance> scopes =
                    ScopeProcessor.declarations(combined).ofEndpoint(method, method.declaringClass());
            if (!scopes.isEmpty()
                    && route.value("regex") == null
                    && !text(route, "type", "").equals("FAILURE")) {
                String usual =
                        method.name().replaceAll("(?<=.)\\p{Lu}(?=.)", "-$0").toLowerCase(Locale.ROOT);
                String path = text(method.declaringClass().declaredAnnotation(ROUTE + "Base"), "path", "") + "/"
                        + text(route, "path", usual);
                for (String verb : route.value("methods") == null
                        ? new String[] {ScopedEndpoints.ANY_METHOD}
                        : route.value("methods").asEnumArray()) {
                    found.add(new Declared(verb, path, ScopeProcessor.scopesOf(scopes), !path.endsWith("*")));
                }
            }
        }
    }

    private static void addSockets(CombinedIndexBuildItem combined, List<Declared> found) {
        for (AnnotationInstance socket : combined.getIndex().getAnnotations(Declarations.WEB_SOCKET)) {
            ClassInfo type = socket.target().asClass();
            List<AnnotationInstance> scopes =
                    ScopeProcessor.declarations(combined).ofClass(type);
            if (!scopes.isEmpty()) {
                found.add(new Declared(
                        ScopedEndpoints.UPGRADE,
                        socketPath(type, combined.getIndex()),
                        ScopeProcessor.scopesOf(scopes),
                        true));
            }
        }
    }

    /** A nested endpoint lies below the one around it. */
    private static String socketPath(@Nullable ClassInfo type, IndexView index) {
        AnnotationInstance socket = type == null ? null : type.declaredAnnotation(Declarations.WEB_SOCKET);
        if (type == null || socket == null) {
            return "";
        }
        return socketPath(type.enclosingClass() == null ? null : index.getClassByName(type.enclosingClass()), index)
                + "/" + text(socket, "path", "");
    }

    private static List<Declared> servlets(CombinedIndexBuildItem combined) {
        Declarations declared = ScopeProcessor.declarations(combined);
        List<Declared> found = new ArrayList<>();
        for (ClassInfo servlet : combined.getIndex().getAllKnownSubclasses(SERVLET)) {
            for (MethodInfo method : servlet.methods()) {
                List<AnnotationInstance> scopes =
                        method.name().matches("service|do(Get|Head|Post|Put|Patch|Delete|Options)")
                                ? declared.ofEndpoint(method, servlet)
                                : List.of();
                if (!scopes.isEmpty()) {
                    String verb = method.name().equals("service")
                            ? ScopedEndpoints.ANY_METHOD
                            : method.name().substring(2).toUpperCase(Locale.ROOT);
                    found.add(new Declared(verb, servlet.name().toString(), ScopeProcessor.scopesOf(scopes), false));
                }
            }
        }
        return found;
    }

    /** The static handler comes before REST, and also serves an index page for its folder. */
    private static Set<String> filesOn(List<Declared> endpoints, Stream<String> files) {
        List<PathTemplate> templates = endpoints.stream()
                .map(endpoint -> new PathTemplate(endpoint.place()))
                .toList();
        String index = RoutesProcessor.setting("quarkus.http.static-resources.index-page", "index.html")
                .replaceFirst("^/", "");
        return files.flatMap(file -> Stream.of(file, file.replaceFirst("(?<=/)" + Pattern.quote(index) + "$", "")))
                .map(PathTemplate::asRead)
                .filter(file -> templates.stream().anyMatch(template -> template.matches(file)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String text(@Nullable AnnotationInstance annotation, String name, String usual) {
        AnnotationValue value = annotation == null ? null : annotation.value(name);
        return value == null ? usual : value.asString();
    }
}
