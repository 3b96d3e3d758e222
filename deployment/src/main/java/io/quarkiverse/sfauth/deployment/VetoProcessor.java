package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem.ValidationErrorBuildItem;
import io.quarkus.arc.processor.BuildExtension;
import io.quarkus.arc.processor.DotNames;
import io.quarkus.arc.processor.ObserverInfo;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import jakarta.enterprise.event.Reception;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Fails the build for an observer of {@code SigningIn} that would let in a user whom it means to refuse. */
class VetoProcessor {
    private static final Logger LOG = Logger.getLogger("io.quarkiverse.sfauth");
    private static final DotName SIGNING_IN = DotName.createSimple(SfAuthEvent.SigningIn.class);
    private static final Pattern LATER = Pattern.compile(
            "java\\.util\\.concurrent\\.(Future|CompletionStage|Flow\\$Publisher)|io\\.vertx\\.(mutiny\\.)?core\\.(Future|Promise)"
                    + "|(io\\.smallrye\\.mutiny|org\\.reactivestreams|io\\.reactivex|reactor\\.core|kotlinx\\.coroutines)\\..+");

    @BuildStep
    void observers(
            ValidationPhaseBuildItem validation,
            CombinedIndexBuildItem index,
            BuildProducer<ValidationErrorBuildItem> errors) {
        for (ObserverInfo observer : validation.getContext().get(BuildExtension.Key.OBSERVERS)) {
            MethodInfo method = observer.getObserverMethod();
            if (method == null || !observer.getObservedType().name().equals(SIGNING_IN)) {
                continue;
            }
            String name = method.declaringClass().name() + "#" + method.name();
            String form = " Declare it as: void " + method.name()
                    + "(@Observes SfAuthEvent.SigningIn event), and throw SfRefusal to refuse."
                    + " It runs on a worker thread, so it may wait for a result.";
            String fault = faultOf(observer, index.getComputingIndex());
            if (fault != null) {
                errors.produce(new ValidationErrorBuildItem(
                        new DefinitionException(name + " could not refuse a sign-in, because " + fault + "." + form)));
            } else if (method.returnType().kind() != Type.Kind.VOID) {
                LOG.warn("What " + name + " returns is ignored, and refuses nobody." + form);
            } else if (observer.getReception() == Reception.IF_EXISTS) {
                LOG.warn(name + " refuses nobody until something else has made its bean, because of IF_EXISTS." + form);
            }
        }
    }

    private static @Nullable String faultOf(ObserverInfo observer, IndexView index) {
        Type result = observer.getObserverMethod().returnType();
        if (observer.isAsync()) {
            return "a sign-in does not wait for @ObservesAsync";
        } else if (comesLater(result, index)) {
            return "nobody waits for the " + result.name().withoutPackagePrefix() + " that it returns";
        }
        boolean qualified = observer.getQualifiers().stream()
                .anyMatch(qualifier -> !Set.of(DotNames.ANY, DotNames.DEFAULT).contains(qualifier.name()));
        return qualified ? "the event never has its qualifier" : null;
    }

    private static boolean comesLater(@Nullable Type type, IndexView index) {
        if (type == null
                || type.kind() == Type.Kind.VOID
                || type.kind() == Type.Kind.PRIMITIVE
                || type.kind() == Type.Kind.ARRAY) {
            return false;
        }
        if (LATER.matcher(type.name().toString()).matches()) {
            return true;
        }
        ClassInfo known = index.getClassByName(type.name());
        return known != null
                && (comesLater(known.superClassType(), index)
                        || known.interfaceTypes().stream().anyMatch(other -> comesLater(other, index)));
    }
}
