package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.runtime.TokenRecorder;
import io.quarkiverse.sfauth.runtime.bridge.rest.ScopedEndpoint;
import io.quarkiverse.sfauth.runtime.feature.tokens.CurrentToken;
import io.quarkiverse.sfauth.runtime.feature.tokens.IssuingRequests;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopeInterceptor;
import io.quarkiverse.sfauth.runtime.feature.tokens.Scopes;
import io.quarkiverse.sfauth.runtime.feature.tokens.SocketScopes;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenScopes;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.AnnotationTransformation.TransformationContext;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;

/** Makes {@code @SfScope} hold: on beans, REST endpoints and WebSocket endpoints. Also when sign-in is switched off. */
class ScopeProcessor {
    private static final DotName SCOPE = DotName.createSimple(SfScope.class);

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(Scopes.class, ScopeInterceptor.class, CurrentToken.class, IssuingRequests.class)
                .setUnremovable()
                .build();
    }

    /** Writes out what CDI would not find by itself. */
    @BuildStep
    void bindings(CombinedIndexBuildItem combined, BuildProducer<AnnotationsTransformerBuildItem> transformers) {
        Collection<AnnotationInstance> uses = combined.getIndex().getAnnotations(SCOPE);
        for (AnnotationInstance use : uses) {
            if (!Stream.of(use.value().asStringArray()).allMatch(TokenScopes::isValid)) {
                throw new DefinitionException(Declarations.placeOf(use) + " has " + use + ", but a scope is "
                        + TokenScopes.RULE + ". For several, write @SfScope({\"a\", \"b\"})");
            }
        }
        if (!uses.isEmpty()) {
            Declarations declared = declarations(combined);
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forClasses()
                    .whenClass(type -> !type.isAnnotation())
                    .transform(context ->
                            bind(context, declared.ofClass(context.declaration().asClass())))));
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                    .transform(context -> {
                        MethodInfo method = context.declaration().asMethod();
                        bind(context, declared.ofMethod(method, method.declaringClass()));
                    })));
        }
    }

    @BuildStep
    MethodScannerBuildItem endpoints(CombinedIndexBuildItem combined) {
        return declarations(combined).endpoints(ScopedEndpoint::new, ScopeProcessor::scopesOf);
    }

    static Declarations declarations(CombinedIndexBuildItem combined) {
        return new Declarations(combined, SCOPE, true);
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem sockets(TokenRecorder recorder, CombinedIndexBuildItem combined) {
        return SyntheticBeanBuildItem.configure(SocketScopes.class)
                .scope(Singleton.class)
                .supplier(recorder.socketScopes(declarations(combined).ofSockets(ScopeProcessor::scopesOf)))
                .done();
    }

    private static void bind(TransformationContext context, List<AnnotationInstance> found) {
        if (!found.isEmpty() && !context.hasAnnotation(SCOPE)) {
            context.add(AnnotationInstance.create(
                    SCOPE, context.declaration(), agreed(found).values()));
        }
    }

    static List<String> scopesOf(List<AnnotationInstance> found) {
        return new ArrayList<>(List.of(agreed(found).value().asStringArray()));
    }

    /** Any one scope will do, so neither picking one annotation nor joining them would be safe. */
    private static AnnotationInstance agreed(List<AnnotationInstance> found) {
        if (found.stream()
                        .map(use -> new TreeSet<>(List.of(use.value().asStringArray())))
                        .distinct()
                        .count()
                > 1) {
            throw new DefinitionException("A class or method inherits differing @SfScope annotations from "
                    + found.stream().map(Declarations::placeOf).distinct().toList() + ". Give it one of its own");
        }
        return found.get(0);
    }
}
