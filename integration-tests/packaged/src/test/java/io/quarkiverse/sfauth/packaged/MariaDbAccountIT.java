package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.packaged.failover.AppFor;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.store.MySqlServer;
import io.quarkiverse.sfauth.support.store.SqlServer;
import io.quarkus.test.ProdBuildResults;
import io.quarkus.test.ProdModeTestResults;
import io.quarkus.test.QuarkusProdModeTest;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

class MariaDbAccountIT extends AccountIT {
    @RegisterExtension
    static final QuarkusProdModeTest APP =
            AppFor.kind("mariadb").overrideConfigKey("quarkus.sf-auth.account.enabled", "true");

    @ProdBuildResults
    ProdModeTestResults built;

    @Override
    SqlServer database() {
        return MySqlServer.mariaDb();
    }

    @Override
    App launch(List<String> options) {
        return App.start(built.getBuiltArtifactPath(), options.toArray(String[]::new));
    }
}
