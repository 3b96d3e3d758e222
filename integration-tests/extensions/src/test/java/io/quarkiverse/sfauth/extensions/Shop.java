package io.quarkiverse.sfauth.extensions;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfToken;
import io.quarkus.vertx.web.Route;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

/** What needs the scope {@code orders}, in every style of code. */
@Path("/open/shop")
public class Shop {
    public static class Order {
        @GET
        @SfScope({"orders", "all"})
        public String show() {
            return "order";
        }
    }

    @Inject
    SfToken token;

    @GET
    @Path("loop")
    @NonBlocking
    @SfScope("orders")
    public String onTheEventLoop() {
        return token.subject().orElseThrow();
    }

    @GET
    @Path("blocking")
    @SfScope("orders")
    public String blocking() {
        return token.subject().orElseThrow();
    }

    @Path("orders/{id: \\d{1,9}}")
    public Order order() {
        return new Order();
    }

    @Singleton
    public static class Routes {
        @Route(path = "/open/shop/route", methods = Route.HttpMethod.GET)
        @SfScope("orders")
        String route() {
            return "42";
        }
    }

    @WebSocket(path = "/open/shop/socket")
    @SfScope("orders")
    public static class Socket {
        @Inject
        SfToken token;

        @OnTextMessage
        Uni<String> answer(String message) {
            return Uni.createFrom().item(token.subject().orElseThrow());
        }
    }
}
