package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HiddenRouteTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("", Own.class)
            .assertException(failure ->
                    assertThat(failure).hasMessageContainingAll("route /auth/logout", "quarkus.sf-auth.logout-path="));

    @Singleton
    public static class Own {
        void add(@Observes Router router) {
            router.post("/auth/logout").handler(RoutingContext::end);
        }
    }

    @Test
    void whatOneOfOurRoutesWouldHideStopsTheStart() {
        fail("The app must not start");
    }
}
