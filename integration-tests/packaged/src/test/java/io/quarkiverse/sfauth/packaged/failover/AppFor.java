package io.quarkiverse.sfauth.packaged.failover;

import io.quarkiverse.sfauth.packaged.Api;
import io.quarkiverse.sfauth.packaged.Tokens;
import io.quarkiverse.sfauth.packaged.Vault;
import io.quarkus.builder.Version;
import io.quarkus.maven.dependency.Dependency;
import io.quarkus.test.QuarkusProdModeTest;
import java.util.List;

/** The test app, packaged for another {@code db-kind}. */
public final class AppFor {
    private AppFor() {}

    public static QuarkusProdModeTest kind(String kind) {
        return new QuarkusProdModeTest()
                .withApplicationRoot(jar ->
                        jar.addClasses(Api.class, Vault.class, Tokens.class).addAsResource("application.properties"))
                .setForcedDependencies(
                        List.of(Dependency.of("io.quarkus", "quarkus-jdbc-" + kind, Version.getVersion())))
                .overrideConfigKey("quarkus.sf-auth.store.type", "jdbc")
                .overrideConfigKey("quarkus.datasource.db-kind", kind);
    }
}
