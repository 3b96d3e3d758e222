package io.quarkiverse.sfauth.deployment;

import com.fasterxml.jackson.databind.JsonMappingException;
import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.bridge.rest.ForbiddenMapper;
import io.quarkiverse.sfauth.runtime.bridge.rest.GuardedEndpoint;
import io.quarkiverse.sfauth.runtime.bridge.rest.OwnFailureMapper;
import io.quarkiverse.sfauth.runtime.bridge.rest.SecurityContextReads;
import io.quarkiverse.sfauth.runtime.bridge.rest.UnauthorizedMapper;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.builditem.CapabilityBuildItem;
import io.quarkus.deployment.logging.LoggingSetupBuildItem;
import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import io.quarkus.maven.dependency.ResolvedDependency;
import io.quarkus.resteasy.reactive.server.deployment.ResteasyReactiveDeploymentInfoBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.SetupEndpointsResultBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import io.quarkus.resteasy.reactive.server.spi.UnwrappedExceptionBuildItem;
import io.quarkus.resteasy.reactive.spi.CustomExceptionMapperBuildItem;
import io.quarkus.security.Authenticated;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.http.deployment.FilterBuildItem;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.model.FixedHandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;

/** Joins Quarkus REST: refusals with a body, and private responses from endpoints that look at the user. */
class RestProcessor {

    private static final List<DotName> SECURED = Stream.of(
                    Authenticated.class, RolesAllowed.class, PermissionsAllowed.class, PermissionsAllowed.List.class)
            .map(DotName::createSimple)
            .toList();

    /** It is a source of capabilities only so that it runs before Quarkus's own check, whose message never names us. */
    @BuildStep
    void refuseClassic(CurateOutcomeBuildItem app, BuildProducer<CapabilityBuildItem> unused) {
        List<String> classic = app.getApplicationModel().getRuntimeDependencies().stream()
                .filter(dependency -> dependency.getGroupId().equals("io.quarkus"))
                .map(ResolvedDependency::getArtifactId)
                .filter(Set.of("quarkus-resteasy", "quarkus-resteasy-client")::contains)
                .toList();
        if (!classic.isEmpty()) {
            throw new IllegalStateException(
                    "sf-auth is built on Quarkus REST, which cannot share an app with RESTEasy Classic, and this app has "
                            + String.join(" and ", classic)
                            + ". Replace each quarkus-resteasy* extension with its quarkus-rest* twin, such as quarkus-resteasy-jackson with quarkus-rest-jackson, or remove sf-auth.");
        }
    }

    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    @Consume(LoggingSetupBuildItem.class)
    void shadowed(
            SfAuthRecorder recorder,
            Optional<SetupEndpointsResultBuildItem> endpoints,
            Optional<ResteasyReactiveDeploymentInfoBuildItem> deployment) {
        if (endpoints.isPresent() && deployment.isPresent()) {
            String base = Objects.requireNonNullElse(
                    deployment.get().getDeploymentInfo().getApplicationPath(), "");
            Map<String, String> namesByPath = new TreeMap<>();
            endpoints
                    .get()
                    .getResourceClasses()
                    .forEach(resource -> resource.getMethods()
                            .forEach(method -> namesByPath.merge(
                                    base + "/" + resource.getPath() + "/" + method.getPath(),
                                    "endpoint " + resource.getClassName() + "#" + method.getName(),
                                    (one, other) -> one + " and " + other)));
            recorder.refuseShadowed(namesByPath);
        }
    }

    @BuildStep
    void mappers(ApplicationArchivesBuildItem archives, BuildProducer<CustomExceptionMapperBuildItem> mappers) {
        mappers.produce(new CustomExceptionMapperBuildItem(OwnFailureMapper.class.getName()));
        // No priority lies between an app's default and that of Quarkus's own mapper, so ours steps aside instead.
        if (!appMaps(archives, UnauthorizedException.class)) {
            mappers.produce(new CustomExceptionMapperBuildItem(UnauthorizedMapper.class.getName()));
        }
        if (!appMaps(archives, ForbiddenException.class)) {
            mappers.produce(new CustomExceptionMapperBuildItem(ForbiddenMapper.class.getName()));
        }
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    FilterBuildItem failuresOutsideRest(SfAuthRecorder recorder, ApplicationArchivesBuildItem archives) {
        return FilterBuildItem.ofAuthenticationFailureHandler(
                recorder.failureHandler(appMaps(archives, ForbiddenException.class)));
    }

    /** An endpoint may return the injected {@code SfUser}, which then first throws inside Jackson or JSON-B. */
    @BuildStep
    void unwrapJson(Capabilities capabilities, BuildProducer<UnwrappedExceptionBuildItem> unwrapped) {
        unwrapped.produce(new UnwrappedExceptionBuildItem(JsonMappingException.class));
        if (capabilities.isPresent(Capability.JSONB)) {
            unwrapped.produce(new UnwrappedExceptionBuildItem("jakarta.json.bind.JsonbException"));
        }
    }

    @BuildStep
    MethodScannerBuildItem guardedEndpoints() {
        return new MethodScannerBuildItem(new MethodScanner() {
            @Override
            public List<HandlerChainCustomizer> scan(
                    MethodInfo method, ClassInfo endpoint, Map<String, Object> context) {
                MethodInfo implementation = endpoint.method(method.name(), method.parameterTypes());
                MethodInfo invoked = implementation != null ? implementation : method;
                boolean secured = isSecured(invoked)
                        || isSecured(method)
                        || (!invoked.hasDeclaredAnnotation(PermitAll.class)
                                && (isSecured(endpoint) || isSecured(method.declaringClass())));
                return List.of(
                        secured
                                ? new FixedHandlerChainCustomizer(
                                        new GuardedEndpoint(), HandlerChainCustomizer.Phase.AFTER_MATCH)
                                : new FixedHandlerChainCustomizer(
                                        new SecurityContextReads(),
                                        HandlerChainCustomizer.Phase.AFTER_RESPONSE_CREATED));
            }
        });
    }

    private static boolean isSecured(AnnotationTarget target) {
        return SECURED.stream().anyMatch(target::hasDeclaredAnnotation);
    }

    private static boolean appMaps(ApplicationArchivesBuildItem archives, Class<?> exception) {
        return archives.getAllApplicationArchives().stream()
                .anyMatch(archive -> maps(archive.getIndex(), DotName.createSimple(exception)));
    }

    private static boolean maps(IndexView index, DotName exception) {
        Stream<Type> ofClasses = index.getKnownDirectImplementations(ExceptionMapper.class).stream()
                .flatMap(mapper -> mapper.methods().stream())
                .filter(method -> method.name().equals("toResponse"))
                .flatMap(method -> method.parameterTypes().stream());
        Stream<Type> ofMethods = index.getAnnotations(ServerExceptionMapper.class).stream()
                .filter(RestProcessor::isAppWide)
                .flatMap(mapper -> mapper.value() != null
                        ? Arrays.stream(mapper.value().asClassArray())
                        : mapper.target().asMethod().parameterTypes().stream());
        return Stream.concat(ofClasses, ofMethods).anyMatch(type -> type.name().equals(exception));
    }

    /** A mapper inside a resource serves only that resource, and wins there anyway. */
    private static boolean isAppWide(AnnotationInstance mapper) {
        ClassInfo owner = mapper.target().asMethod().declaringClass();
        return !owner.hasDeclaredAnnotation("jakarta.ws.rs.Path")
                && !owner.name().toString().startsWith("io.quarkus.");
    }
}
