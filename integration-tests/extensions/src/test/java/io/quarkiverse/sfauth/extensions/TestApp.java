package io.quarkiverse.sfauth.extensions;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.web.Route;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.context.ManagedExecutor;

/** The same question, "who am I", in every style of code that Quarkus has. */
@Path("/")
public class TestApp {
    public record Cart(String item) {}

    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    SecurityIdentity identity;

    @Inject
    ManagedExecutor executor;

    @Inject
    Template cart;

    @GET
    @Path("{area}/blocking")
    public String blocking() {
        return user.userId();
    }

    @GET
    @Path("{area}/loop")
    @NonBlocking
    public String onTheEventLoop() {
        return user.userId();
    }

    @GET
    @Path("{area}/uni")
    public Uni<String> uni() {
        return Uni.createFrom()
                .voidItem()
                .onItem()
                .delayIt()
                .by(Duration.ofMillis(5))
                .map(unused -> user.userId());
    }

    @GET
    @Path("{area}/executor")
    public CompletionStage<String> executor() {
        return executor.supplyAsync(user::userId);
    }

    @GET
    @Path("{area}/caller")
    @Authenticated
    public String caller() {
        return identity.getPrincipal().getName() + " "
                + session.user().map(SfUser::userId).orElse("nobody");
    }

    @GET
    @Path("open/annotated")
    @RolesAllowed("admin")
    public String annotated() {
        return user.userId();
    }

    @GET
    @Path("open/plain")
    public String plain() {
        return "plain";
    }

    @GET
    @Path("open/me")
    public SfUser me() {
        return user;
    }

    @POST
    @Path("open/cart")
    public void fill() {
        session.put("cart", new Cart("<hat>"));
        session.flash("notice", "<added>");
    }

    @GET
    @Path("open/cart")
    public TemplateInstance cart() {
        return cart.instance();
    }

    @Singleton
    public static class Routes {
        @Inject
        SfUser user;

        @Route(path = "/:area/route", methods = Route.HttpMethod.GET)
        String route() {
            return user.userId();
        }

        @Route(path = "/open/secured-route", methods = Route.HttpMethod.GET)
        @Authenticated
        String secured() {
            return user.userId();
        }

        @Route(path = "/open/admin-route", methods = Route.HttpMethod.GET)
        @RolesAllowed("admin")
        String admin() {
            return user.userId();
        }

        @Route(path = "/private/ticks", methods = Route.HttpMethod.GET, produces = "text/event-stream")
        Multi<Long> ticks() {
            return Multi.createFrom().ticks().every(Duration.ofMillis(100));
        }

        @Route(path = "/open/reroute", methods = Route.HttpMethod.GET)
        void reroute(RoutingContext context) {
            context.reroute("/private/loop");
        }
    }

    @WebSocket(path = "/{area}/socket")
    public static class Echo {
        @Inject
        SfUser user;

        @OnTextMessage
        Uni<String> answer(String message) {
            return Uni.createFrom().item(message + user.userId());
        }
    }

    /** Real time, which a test can put back to age a session: WebSockets Next closes by the system's clock. */
    @Singleton
    public static class ShiftedTime implements TimeSource {
        volatile Duration shift = Duration.ZERO;

        @Override
        public long now() {
            return System.currentTimeMillis() + shift.toMillis();
        }
    }

    /** A client that has signed in through the Dev Service. */
    static Client signIn(URI app, String userId) {
        Client client = new Client(app.getPort());
        String authenticate = client.get("/auth/login").location();
        client.get(new Client(URI.create(authenticate).getPort())
                .get(authenticate + "&user_id=" + userId + "&username=Ann")
                .location());
        return client;
    }
}
