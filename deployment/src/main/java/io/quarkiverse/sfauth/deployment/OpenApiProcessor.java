package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.SfAuthRecorder;
import io.quarkiverse.sfauth.runtime.bridge.openapi.Operations;
import io.quarkiverse.sfauth.runtime.bridge.rest.CheckedEndpoint;
import io.quarkiverse.sfauth.runtime.bridge.rest.ScopedEndpoint;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.BeanContainerBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.ResteasyReactiveDeploymentInfoBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.SetupEndpointsResultBuildItem;
import io.quarkus.vertx.http.deployment.HttpRootPathBuildItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jboss.resteasy.reactive.common.model.ResourceClass;
import org.jboss.resteasy.reactive.common.model.ResourceMethod;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.ServerResourceMethod;

/** Describes our schemes, in an app that has OpenAPI. */
@BuildSteps(onlyIf = IsEnabled.class)
class OpenApiProcessor {
    /** Sub-resources may form a circle. */
    private static final int MAX_DEPTH = 4;

    @BuildStep
    void filter(
            Capabilities capabilities,
            BuildProducer<AdditionalIndexedClassesBuildItem> index,
            BuildProducer<AdditionalBeanBuildItem> beans) {
        if (capabilities.isPresent(Capability.SMALLRYE_OPENAPI)) {
            // By name, because the class cannot be loaded without that extension.
            index.produce(new AdditionalIndexedClassesBuildItem(
                    "io.quarkiverse.sfauth.runtime.bridge.openapi.OpenApiSecurity"));
            beans.produce(AdditionalBeanBuildItem.unremovableOf(Operations.class));
        }
    }

    /** The document does not say which method serves an operation, so they meet by their paths. */
    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    @Consume(BeanContainerBuildItem.class)
    void operations(
            SfAuthRecorder recorder,
            Capabilities capabilities,
            HttpRootPathBuildItem root,
            Optional<SetupEndpointsResultBuildItem> endpoints,
            Optional<ResteasyReactiveDeploymentInfoBuildItem> deployment) {
        if (capabilities.isPresent(Capability.SMALLRYE_OPENAPI) && endpoints.isPresent() && deployment.isPresent()) {
            String base = root.getRootPath() + "/"
                    + Objects.toString(deployment.get().getDeploymentInfo().getApplicationPath(), "");
            Found found = new Found(endpoints.get().getSubResourceClasses(), new TreeMap<>(), new TreeSet<>());
            endpoints
                    .get()
                    .getResourceClasses()
                    .forEach(resource -> found.state(resource, base + "/" + resource.getPath(), List.of(), 0));
            recorder.describe(found.scopes(), found.checked());
        }
    }

    private record Found(List<ResourceClass> subResources, Map<String, List<String>> scopes, Set<String> checked) {
        void state(ResourceClass resource, String base, List<HandlerChainCustomizer> above, int depth) {
            for (ResourceMethod method : resource.getMethods()) {
                String path = base + "/" + method.getPath();
                List<HandlerChainCustomizer> guards = new ArrayList<>(above);
                guards.addAll(((ServerResourceMethod) method).getHandlerChainCustomizers());
                if (method.getHttpMethod() != null) {
                    guards.forEach(guard -> note(Operations.key(method.getHttpMethod(), path), guard));
                } else if (depth < MAX_DEPTH) {
                    subResources.stream()
                            .filter(sub -> sub.getClassName().equals(method.getSimpleReturnType()))
                            .forEach(sub -> state(sub, path, guards, depth + 1));
                }
            }
        }

        private void note(String key, HandlerChainCustomizer guard) {
            if (guard instanceof ScopedEndpoint scoped) {
                scopes.put(key, scoped.getNames());
            } else if (guard instanceof CheckedEndpoint) {
                checked.add(key);
            }
        }
    }
}
