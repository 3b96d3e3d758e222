package io.quarkiverse.sfauth.account.deployment;

import io.quarkiverse.sfauth.account.runtime.page.Views;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.IndexDependencyBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourcePatternsBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.RuntimeInitializedClassBuildItem;
import io.quarkus.deployment.pkg.steps.NativeOrNativeSourcesBuild;
import java.util.stream.Stream;

/** What a native image must keep of the templates and of webauthn4j. */
@BuildSteps(onlyIf = {AccountEnabled.class, NativeOrNativeSourcesBuild.class})
class NativeImageProcessor {
    @BuildStep
    NativeImageResourcePatternsBuildItem pages() {
        return NativeImageResourcePatternsBuildItem.builder()
                .includeGlobs(Stream.of("*.html", "*.css", "*.js")
                        .map(files -> Views.FOLDER.substring(1) + files)
                        .toList())
                .build();
    }

    @BuildStep
    IndexDependencyBuildItem index() {
        return new IndexDependencyBuildItem("com.webauthn4j", "webauthn4j-core");
    }

    /** webauthn4j reads a browser's answer with Jackson. */
    @BuildStep
    ReflectiveClassBuildItem json(CombinedIndexBuildItem index) {
        return ReflectiveClassBuildItem.builder(index.getIndex().getKnownClasses().stream()
                        .map(type -> type.name().toString())
                        .filter(name ->
                                name.startsWith("com.webauthn4j.data.") || name.startsWith("com.webauthn4j.converter."))
                        .toArray(String[]::new))
                .methods()
                .fields()
                .build();
    }

    /** It holds a {@code SecureRandom}. */
    @BuildStep
    RuntimeInitializedClassBuildItem random() {
        return new RuntimeInitializedClassBuildItem("com.webauthn4j.util.ECUtil");
    }
}
