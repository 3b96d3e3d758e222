package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkus.test.QuarkusUnitTest;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.StaticHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.io.EOFException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a token reaches in an app whose author thought of tokens on only a few endpoints. */
class ScopesTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            """
            sf.tokens.paths=/*
            sf.tokens.scopes."files\\:read"=/private/*
            sf.tokens.unscoped-paths=/ping
            quarkus.http.root-path=/shop
            """,
            Items.class,
            Docs.class,
            Twins.class,
            Downloads.class,
            Folders.class,
            Tenants.class,
            Folder.class,
            Streams.class);

    static final List<String> RAN = new CopyOnWriteArrayList<>();

    @Path("items")
    public static class Items {
        @GET
        @Path("{id}")
        @SfScope("read")
        public String show(@PathParam("id") String id) {
            return "item " + id;
        }

        @GET
        @Path("all")
        public void all() {
            RAN.add("all");
        }

        @DELETE
        @Path("{id}")
        public void delete() {
            RAN.add("delete");
        }

        static void routes(@Observes Router router, Vertx vertx) {
            router.route("/items/*").handler(context -> {
                context.response().putHeader("Seen", "yes");
                context.next();
            });
            Handler<RoutingContext> unscoped = context -> {
                RAN.add(context.request().path());
                context.end("secret");
            };
            router.get("/items/export").handler(unscoped);
            router.getWithRegex("/items/r\\d+").handler(unscoped);
            router.put("/items/:id").handler(unscoped);
            router.route("/reports/*").handler(unscoped);
            Router mounted = Router.router(vertx);
            mounted.delete("/admin/users/:id").handler(unscoped);
            router.route("/tenants/*").subRouter(mounted);
            router.get("/twins/:id").produces("text/csv").handler(unscoped);
            router.route("/downloads/*").handler(StaticHandler.create("META-INF/resources/private"));
            router.getWithRegex("/items/n\\d+").setName("numbered").handler(context -> context.end("secret"));
            router.get("/ping").handler(context -> context.end("pong"));
        }
    }

    /** The static file {@code admin/f.txt} lies on its path. */
    @Path("admin/{name}")
    public static class Docs {
        @GET
        @SfScope("read")
        public String show() {
            return "doc";
        }
    }

    @Path("twins/{name}")
    public static class Twins extends Docs {}

    @Path("downloads/{name}")
    public static class Downloads extends Docs {}

    @Path("folders")
    public static class Folders {
        @Path("plain")
        public Folder plain() {
            return new Folder();
        }

        @Path("scoped")
        @SfScope("read")
        public Folder scoped() {
            return new Folder();
        }
    }

    @Path("tenants/{tenant}")
    public static class Tenants {

        @Path("{any}")
        public Folder any() {
            return new Folder();
        }
    }

    public static class Folder {
        @GET
        public String list() {
            return "listed";
        }

        @POST
        @SfScope("read")
        public String search() {
            return "found";
        }
    }

    @Inject
    SfTokens tokens;

    @Inject
    SfSessionManager sessions;

    private String header(String... scopes) {
        return bearer(tokens.issue(new SessionUser("42", "Ann"), "", Set.of(scopes), Duration.ofDays(1))
                .await()
                .indefinitely()
                .secret());
    }

    private Client with(String... scopes) {
        return client(header(scopes));
    }

    @ParameterizedTest
    @CsvSource({
        "DELETE, /items/1",
        "GET, /items/all",
        "GET, /items/export",
        "GET, /items/%65xport/",
        "GET, /items/r1",
        "PUT, /items/1",
        "GET, /reports/x",
        "DELETE, /tenants/admin/users/1",
        "GET, /twins/1",
        "GET, /annotated",
        "POST, /anything",
        "GET, /folders/plain",
        "GET, /open/logo.txt",
        "GET, /admin/f.txt",
        "GET, /admin/%66.txt",
        "GET, /items/..%2fprivate%2ff.txt",
        "GET, /private/f.txt",
        "GET, /ping/..%2fprivate/f.txt"
    })
    void whatNobodyGaveAScopeTakesNoToken(String method, String path) {
        RAN.clear();
        assertThat(with("read").send(method, "/shop" + path, "").outcome()).isEqualTo("403 insufficient_scope");
        assertThat(RAN).isEmpty();
    }

    @Test
    void aHandlerThatAnswersInAScopedEndpointsPlaceGivesATokenNothing() {
        Client reader = with("read");
        assertThat(reader.get("/shop/downloads/other.txt").body()).isEqualTo("doc");
        for (String path : List.of("/shop/downloads/f.txt", "/shop/items/n1")) {
            assertThat(client().get(path).body()).isEqualTo("secret");
            assertThatThrownBy(() -> reader.get(path)).as(path).hasCauseInstanceOf(EOFException.class);
        }
    }

    @Test
    void anAnnotationAdmitsItsScopePastTheAppsOwnFilters() {
        Client reader = with("read");
        Answer item = reader.get("/shop/items/a%20b");
        assertThat(item.body() + " " + item.header("Seen")).isEqualTo("item a b yes");
        assertThat(reader.send("HEAD", "/shop/items/1/", "").status()).isEqualTo(200);
        assertThat(reader.get("/shop/admin/other.txt").body()).isEqualTo("doc");
        assertThat(reader.get("/shop/folders/scoped").body()).isEqualTo("listed");
        assertThat(reader.post("/shop/folders/plain").body()).isEqualTo("found");
        assertThat(with().get("/shop/items/1").header("WWW-Authenticate"))
                .isEqualTo("Bearer error=\"insufficient_scope\", scope=\"read\"");
    }

    @Test
    void theSettingsAdmitWhatCannotCarryAnAnnotation() {
        assertThat(with().get("/shop/ping").body()).isEqualTo("pong");
        assertThat(with("files:read").get("/shop/private/f.txt").body()).isEqualTo("secret");
        assertThat(with("read").get("/shop/private/f.txt").header("WWW-Authenticate"))
                .endsWith("scope=\"files:read\"");
        try (Held socket = Held.socket(client(), "/shop/private/socket", header("files:read"))) {
            assertThat(socket.hasEnded()).isFalse();
        }
        assertThat(with("read")
                        .get("/shop/private/socket", "Connection: Upgrade", "Upgrade: websocket")
                        .outcome())
                .isEqualTo("403 insufficient_scope");
    }

    @Test
    void aSessionNeedsNoScope() {
        assertThat(client().signIn("/shop/auth/login", "42")
                        .get("/shop/items/export")
                        .body())
                .isEqualTo("secret");
    }

    @Test
    void revokingEveryoneEndsTokensToo() {
        Client script = with();
        script.get("/shop/ping");
        sessions.revokeEveryone().await().indefinitely();
        assertThat(script.get("/shop/ping").outcome()).isEqualTo("401 invalid_token");
        assertThat(with().get("/shop/ping").body()).isEqualTo("pong");
    }
}
