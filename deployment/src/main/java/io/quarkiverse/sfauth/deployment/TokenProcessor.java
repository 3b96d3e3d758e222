package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.guard.token.TokenFilter;
import io.quarkiverse.sfauth.runtime.store.TokenRegistry;
import io.quarkiverse.sfauth.runtime.token.Bearers;
import io.quarkiverse.sfauth.runtime.token.TokenKeys;
import io.quarkiverse.sfauth.runtime.token.TokenManager;
import io.quarkiverse.sfauth.runtime.token.paseto.Pasetos;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;

/** API tokens and PASETO. */
class TokenProcessor {
    @BuildStep
    AdditionalBeanBuildItem beans(SfAuthBuildConfig config) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(TokenManager.class, TokenKeys.class, TokenRegistry.class);
        if (config.enabled()) {
            beans.addBeanClasses(TokenFilter.class, Bearers.class, Pasetos.class);
        }
        if (hasBouncyCastle()) {
            // By name, because the class cannot be loaded without it.
            beans.addBeanClass("io.quarkiverse.sfauth.runtime.bridge.bouncycastle.BouncyPrimitives");
        }
        return beans.setUnremovable().build();
    }

    static boolean hasBouncyCastle() {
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
