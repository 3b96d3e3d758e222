package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HiddenEndpointTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
                    "sf.sections.shop.paths=/shop/*\nsf.sections.shop.callback-path=/shop/back", Own.class)
            .assertException(failure -> assertThat(failure)
                    .hasMessageContainingAll(
                            "Own#item", "/shop/back", "quarkus.sf-auth.sections.shop.callback-path=/sf/shop/back"));

    @Path("shop")
    public static class Own {
        @GET
        @Path("{item}")
        public void item(@PathParam("item") String item) {}
    }

    @Test
    void whatOneOfOurRoutesWouldHideStopsTheStart() {
        fail("The app must not start");
    }
}
