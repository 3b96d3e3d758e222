package io.quarkiverse.sfauth.extensions;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfToken;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkus.vertx.web.Route;
import io.quarkus.vertx.web.RouteBase;
import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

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

        @Route(path = "/open/shop/route", methods = Route.HttpMethod.POST)
        String change() {
            return "changed";
        }

        @Route(path = "/open/shop/socket", methods = Route.HttpMethod.DELETE, order = -1)
        String delete() {
            return "deleted";
        }
    }

    @Singleton
    @RouteBase(path = "open/shop/based")
    @SfScope("orders")
    public static class Based {
        @Route
        String byItsName() {
            return "named";
        }
    }

    @WebSocket(path = "/open/shop/chat")
    public static class Chat {
        @OnTextMessage
        String answer(String message) {
            return message;
        }
    }

    /** Ends its own session just before the token is stored, as another node might. */
    @WebSocket(path = "/open/shop/crossed")
    public static class Crossed {
        static final CompletableFuture<String> OUTCOME = new CompletableFuture<>();

        @Inject
        SfTokens tokens;

        @Inject
        SfSessionManager sessions;

        @OnOpen
        void open() {
            Uni<SfTokens.Issued> issuing =
                    tokens.issue(new SessionUser("crossed", "Ann"), "", Set.of("all"), Duration.ofDays(1));
            sessions.revokeAll("crossed")
                    .chain(() -> issuing)
                    .subscribe()
                    .with(
                            issued -> OUTCOME.complete("issued"),
                            failure -> OUTCOME.complete(failure.getClass().getSimpleName()));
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

        @WebSocket(path = "/mint")
        @SfScope("orders")
        public static class Mint {
            @Inject
            SfTokens tokens;

            @OnTextMessage
            Uni<String> answer(String message) {
                return tokens.issue(new SessionUser("42", "Ann"), "", Set.of("all"), Duration.ofDays(1))
                        .map(SfTokens.Issued::secret)
                        .onFailure()
                        .recoverWithItem(failure -> failure.getClass().getSimpleName());
            }
        }
    }
}
