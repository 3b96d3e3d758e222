package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.core.config.StoreType;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.store.jdbc.JdbcStoreProducer;
import io.quarkiverse.sfauth.runtime.store.memory.StoreProducer;
import io.quarkiverse.sfauth.runtime.store.redis.RedisStoreProducer;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.GeneratedBeanBuildItem;
import io.quarkus.arc.deployment.GeneratedBeanGizmoAdaptor;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.gizmo.ClassCreator;
import io.quarkus.gizmo.FieldCreator;
import io.quarkus.gizmo.MethodCreator;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.ConfigProvider;

/** Adds the memory store, and the shared one that {@code store.type} names. Classes of the other are never loaded. */
class StoreProcessor {
    /** By name, because this module must build and run without the Redis client. */
    private static final String REDIS = "io.vertx.redis.client.Redis";

    private static final String CLIENT_OPTIONS = "io.quarkiverse.sfauth.runtime.store.redis.ClientOptions";

    @BuildStep
    AdditionalBeanBuildItem store(
            SfAuthBuildConfig config,
            Capabilities capabilities,
            BuildProducer<GeneratedBeanBuildItem> generated,
            BuildProducer<AdditionalBeanBuildItem> beans) {
        if (config.enabled() && isBuiltWith(StoreType.REDIS)) {
            require(capabilities.isPresent(Capability.REDIS_CLIENT), "redis", "quarkus-redis-client");
            chooseRedisClient(config.store().redis().clientName().map(String::strip), generated);
            beans.produce(AdditionalBeanBuildItem.unremovableOf(CLIENT_OPTIONS));
            beans.produce(new AdditionalBeanBuildItem(RedisStoreProducer.class));
        } else if (config.enabled() && isBuiltWith(StoreType.JDBC)) {
            require(
                    capabilities.isPresent(Capability.AGROAL),
                    "jdbc",
                    "quarkus-agroal (and a driver, such as quarkus-jdbc-postgresql)");
            beans.produce(new AdditionalBeanBuildItem(JdbcStoreProducer.class));
        }
        return new AdditionalBeanBuildItem(StoreProducer.class);
    }

    /** Empty if it is not set. It is a run-time setting, so that a packaged app can still choose the memory store. */
    static String typeAtBuild() {
        return ConfigProvider.getConfig()
                .getOptionalValue(Values.PREFIX + StoreType.PROPERTY, String.class)
                .orElse("");
    }

    static boolean isBuiltWith(StoreType type) {
        return StoreType.parse(typeAtBuild()) == type;
    }

    private static void require(boolean present, String type, String extension) {
        if (!present) {
            throw new ConfigurationException(
                    "quarkus.sf-auth.store.type=" + type + " needs the extension io.quarkus:" + extension
                            + ". Add it, or set quarkus.sf-auth.store.type=memory",
                    Set.of("quarkus.sf-auth.store.type"));
        }
    }

    /** Quarkus creates only the Redis clients that some bean injects, and we must not depend on its build items. */
    private static void chooseRedisClient(Optional<String> name, BuildProducer<GeneratedBeanBuildItem> generated) {
        try (ClassCreator bean = ClassCreator.builder()
                .classOutput(new GeneratedBeanGizmoAdaptor(generated))
                .className("io.quarkiverse.sfauth.generated.ChosenRedisClient")
                .interfaces(RedisStoreProducer.ChosenClient.class)
                .build()) {
            bean.addAnnotation(Singleton.class);
            FieldCreator client = bean.getFieldCreator("client", REDIS).setModifiers(Modifier.PUBLIC);
            client.addAnnotation(Inject.class);
            name.ifPresent(value -> client.addAnnotation("io.quarkus.redis.client.RedisClientName")
                    .addValue("value", value));
            MethodCreator get = bean.getMethodCreator("get", REDIS);
            get.returnValue(get.readInstanceField(client.getFieldDescriptor(), get.getThis()));
        }
    }
}
