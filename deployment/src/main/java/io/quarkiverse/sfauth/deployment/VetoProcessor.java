package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem.ValidationErrorBuildItem;
import io.quarkus.arc.processor.BuildExtension;
import io.quarkus.arc.processor.DotNames;
import io.quarkus.arc.processor.ObserverInfo;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import jakarta.enterprise.event.Reception;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.util.Set;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** Fails the build for an observer of {@code SigningIn} that would let in a user whom it means to refuse. */
class VetoProcessor {

    private static final DotName SIGNING_IN = DotName.createSimple(SfAuthEvent.SigningIn.class);
    private static final DotName ANY_EVENT = DotName.createSimple(SfAuthEvent.class);

    @BuildStep
    void observers(ValidationPhaseBuildItem validation, BuildProducer<ValidationErrorBuildItem> errors) {
        for (ObserverInfo observer : validation.getContext().get(BuildExtension.Key.OBSERVERS)) {
            MethodInfo method = observer.getObserverMethod();
            String fault = method == null ? null : faultOf(observer);
            if (fault != null) {
                errors.produce(
                        new ValidationErrorBuildItem(
                                new DefinitionException(
                                        method.declaringClass().name() + "#" + method.name()
                                                + " could not refuse a sign-in, because " + fault
                                                + ". Declare it as: void " + method.name()
                                                + "(@Observes SfAuthEvent.SigningIn event), and throw SfRefusal to refuse. It runs on a worker thread, so it may wait for a result.")));
            }
        }
    }

    private static @Nullable String faultOf(ObserverInfo observer) {
        DotName event = observer.getObservedType().name();
        Type result = observer.getObserverMethod().returnType();
        // Kotlin gives Void to a function that only throws.
        boolean answers = result.kind() != Type.Kind.VOID && !result.name().equals(DotName.createSimple(Void.class));
        if (answers && (event.equals(SIGNING_IN) || (event.equals(ANY_EVENT) && !observer.isAsync()))) {
            return "nobody looks at the " + result.name().withoutPackagePrefix() + " that it returns";
        } else if (!event.equals(SIGNING_IN)) {
            // An observer of all our events may only mean to report them.
            return null;
        } else if (observer.isAsync()) {
            return "a sign-in does not wait for @ObservesAsync";
        } else if (observer.getReception() == Reception.IF_EXISTS) {
            return "IF_EXISTS skips it until something else has made its bean";
        }
        boolean qualified = observer.getQualifiers().stream()
                .anyMatch(qualifier -> !Set.of(DotNames.ANY, DotNames.DEFAULT).contains(qualifier.name()));
        return qualified ? "the event never has its qualifier" : null;
    }
}
