package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.PagesRecorder;
import io.quarkiverse.sfauth.runtime.bridge.qute.QuteLayout;
import io.quarkiverse.sfauth.runtime.core.reply.Assets;
import io.quarkiverse.sfauth.runtime.core.reply.Documents;
import io.quarkiverse.sfauth.runtime.core.reply.Messages;
import io.quarkiverse.sfauth.runtime.core.reply.RequestScope;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Produce;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.HotDeploymentWatchedFileBuildItem;
import io.quarkus.deployment.builditem.ServiceStartBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.deployment.logging.LoggingSetupBuildItem;
import io.quarkus.runtime.LocalesBuildTimeConfig;
import io.quarkus.vertx.http.deployment.VertxWebRouterBuildItem;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.config.ConfigValue;

/** The built-in pages: their texts, their style sheet and the app's layout. */
class PagesProcessor {
    @BuildStep
    AdditionalBeanBuildItem beans() {
        AdditionalBeanBuildItem.Builder beans =
                AdditionalBeanBuildItem.builder().addBeanClasses(Documents.class, Assets.class, RequestScope.class);
        if (QuarkusClassLoader.isClassPresentAtRuntime("io.quarkus.qute.runtime.EngineProducer")) {
            beans.addBeanClass(QuteLayout.class);
        }
        return beans.setUnremovable().build();
    }

    @BuildStep
    MessagesBuildItem builtInTexts() {
        return new MessagesBuildItem("io/quarkiverse/sfauth/");
    }

    @BuildStep
    HotDeploymentWatchedFileBuildItem reloadWithTheAppsTexts() {
        return HotDeploymentWatchedFileBuildItem.builder()
                .setLocationPredicate(file -> file.startsWith(Bundles.NAME))
                .build();
    }

    @BuildStep
    NativeImageResourceBuildItem assetsInNativeImages() {
        return new NativeImageResourceBuildItem(Assets.STYLE.substring(1), Assets.SIGNED_OUT_SCRIPT.substring(1));
    }

    /** Read now, so that the app holds only the languages that it offers, and a native image needs no bundle. */
    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem messages(
            PagesRecorder recorder, LocalesBuildTimeConfig config, List<MessagesBuildItem> builtIn) {
        Bundles bundles = new Bundles(builtIn.stream().map(item -> item.folder).toList());
        Map<String, Map<String, String>> texts = new LinkedHashMap<>();
        Stream.concat(Stream.of(config.defaultLocale().filter(bundles::has).orElse(Locale.ENGLISH)), listed(config))
                .filter(bundles::has)
                .forEach(locale -> texts.computeIfAbsent(locale.toLanguageTag(), tag -> bundles.texts(locale)));
        return SyntheticBeanBuildItem.configure(Messages.class)
                .scope(Singleton.class)
                .unremovable()
                .supplier(recorder.messages(new ArrayList<>(texts.keySet()), texts))
                .done();
    }

    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    @Consume(LoggingSetupBuildItem.class)
    @Produce(ServiceStartBuildItem.class)
    void assetRoute(PagesRecorder recorder, VertxWebRouterBuildItem routers) {
        recorder.addAssetRoute(routers.getHttpRouter());
    }

    /** Unset, {@code quarkus.locales} is the build machine's language, which says nothing about the app. */
    private static Stream<Locale> listed(LocalesBuildTimeConfig config) {
        ConfigValue value = ConfigProvider.getConfig().getConfigValue("quarkus.locales");
        if (value.getValue() == null || value.getSourceOrdinal() == Integer.MIN_VALUE) {
            return Stream.empty();
        }
        // Quarkus reads "all" as the root locale.
        return config.locales().contains(Locale.ROOT)
                ? Arrays.stream(Locale.getISOLanguages()).map(Locale::forLanguageTag)
                : config.locales().stream().sorted(Comparator.comparing(Locale::toLanguageTag));
    }
}
