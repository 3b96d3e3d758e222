package io.quarkiverse.sfauth.extensions;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfSession;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.web.Route;
import io.quarkus.websockets.next.OnError;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;

/** What needs the check {@code otp}, in every style of code. */
@Path("/open/vault")
public class Vault {
    @Inject
    SfSession session;

    @POST
    public void pass() {
        session.pass("otp");
    }

    @GET
    @Path("loop")
    @NonBlocking
    @SfCheck("otp")
    public String onTheEventLoop() {
        return "gold";
    }

    @GET
    @Path("blocking")
    @SfCheck("otp")
    public String blocking() {
        return "gold";
    }

    @Singleton
    public static class Routes {
        @Route(path = "/open/vault/route", methods = Route.HttpMethod.GET)
        @SfCheck("otp")
        String route() {
            return "gold";
        }
    }

    @WebSocket(path = "/open/vault/whole")
    @SfCheck("otp")
    public static class Whole {
        @OnTextMessage
        String answer(String message) {
            return "gold";
        }
    }

    @WebSocket(path = "/open/vault/messages")
    public static class Messages {
        @OnTextMessage
        @SfCheck("otp")
        Uni<String> answer(String message) {
            return Uni.createFrom().item("gold");
        }

        @OnError
        String refuse(UnauthorizedException failure) {
            return "refused";
        }
    }
}
