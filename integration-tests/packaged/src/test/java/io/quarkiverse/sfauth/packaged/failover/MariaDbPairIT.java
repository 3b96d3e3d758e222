package io.quarkiverse.sfauth.packaged.failover;

import io.quarkiverse.sfauth.support.store.MySqlServer;
import io.quarkiverse.sfauth.support.store.Pair;
import io.quarkus.test.ProdBuildResults;
import io.quarkus.test.ProdModeTestResults;
import io.quarkus.test.QuarkusProdModeTest;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.RegisterExtension;

class MariaDbPairIT extends OneNameContract {
    @RegisterExtension
    static final QuarkusProdModeTest APP = AppFor.kind("mariadb");

    @ProdBuildResults
    ProdModeTestResults built;

    @Override
    Pair<?> pair() {
        return Pair.of(MySqlServer::mariaDb);
    }

    @Override
    Path jar() {
        return built.getBuiltArtifactPath();
    }
}
