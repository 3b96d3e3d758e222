package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.TokenRecorder;
import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.core.signin.OwnRoutes;
import io.quarkiverse.sfauth.runtime.feature.paseto.PasetoTokens;
import io.quarkiverse.sfauth.runtime.feature.tokens.ApiTokens;
import io.quarkiverse.sfauth.runtime.feature.tokens.Bearers;
import io.quarkiverse.sfauth.runtime.feature.tokens.IssuingRequests;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenAudit;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenFilter;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenKeys;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenManager;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenMechanism;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenRefusals;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenRegistry;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSettings;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.BeanDiscoveryFinishedBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.vertx.http.deployment.FilterBuildItem;
import java.util.List;
import org.jboss.jandex.DotName;

/** API tokens and PASETO. */
class TokenProcessor {
    @BuildStep
    AdditionalBeanBuildItem beans(SfAuthBuildConfig config) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(TokenSettings.class, TokenManager.class, TokenKeys.class, TokenRegistry.class);
        if (config.enabled()) {
            beans.addBeanClasses(
                    TokenFilter.class,
                    IssuingRequests.class,
                    TokenRefusals.class,
                    TokenMechanism.class,
                    TokenAudit.class,
                    Bearers.class,
                    ApiTokens.class,
                    PasetoTokens.class);
        }
        if (hasBouncyCastle()) {
            // By name, because the class cannot be loaded without it.
            beans.addBeanClass("io.quarkiverse.sfauth.runtime.bridge.bouncycastle.BouncyPrimitives");
        }
        return beans.setUnremovable().build();
    }

    @BuildStep(onlyIf = IsEnabled.class)
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(CoreStartedBuildItem.class)
    List<FilterBuildItem> filters(TokenRecorder recorder, BeanDiscoveryFinishedBuildItem beans) {
        boolean issues = beans.getInjectionPoints().stream()
                .anyMatch(point -> point.getRequiredType().name().equals(DotName.createSimple(SfTokens.class)));
        return List.of(
                new FilterBuildItem(recorder.tokenFilter(), OwnRoutes.PRIORITY - 1),
                new FilterBuildItem(recorder.issuerFilter(issues), RoutesProcessor.AFTER_SESSION));
    }

    @BuildStep
    ReflectiveClassBuildItem jsonInNativeImages() {
        return ReflectiveClassBuildItem.builder(TokenManager.TokenInfo.class, TokenManager.IssuedToken.class)
                .methods()
                .fields()
                .build();
    }

    private static boolean hasBouncyCastle() {
        return QuarkusClassLoader.isClassPresentAtRuntime("org.bouncycastle.crypto.digests.Blake2bDigest");
    }

    /** Caffeine finds the class of a cache by its name, and Quarkus registers none for a cache that is bounded by weight. */
    @BuildStep
    ReflectiveClassBuildItem weightedCacheInNativeImages() {
        return ReflectiveClassBuildItem.builder("com.github.benmanes.caffeine.cache.SSMW")
                .constructors()
                .fields()
                .build();
    }
}
