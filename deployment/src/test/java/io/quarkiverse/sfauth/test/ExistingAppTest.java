package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonValue;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.runtime.BlockingOperationControl;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An app with endpoints and classes that were written before it got sf-auth. */
class ExistingAppTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            "",
            Own.class,
            Routes.class,
            Values.class,
            Price.class,
            Tag.class,
            Order.class,
            Misnamed.class,
            Shape.class,
            Drawing.class,
            Half.class,
            Derived.class,
            Code.class);

    @Inject
    Recorded recorded;

    @Path("/")
    public static class Own {

        @GET
        @Path("auth/login/help")
        public void help() {}

        @GET
        @Path("auth/{item: \\d+}")
        public void item(@PathParam("item") String item) {}
    }

    @Singleton
    public static class Routes {
        void add(@Observes Router router, Instance<HttpAuthenticator> authenticator) {
            // Before Quarkus itself authenticates.
            router.get("/authenticates")
                    .order(-SecurityHandlerPriorities.AUTHENTICATION - 1)
                    .handler(context -> {
                        Uni<SecurityIdentity> answer = authenticator.get().attemptAuthentication(context);
                        answer.flatMap(identity -> Uni.createFrom().item(BlockingOperationControl.isBlockingAllowed()))
                                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool())
                                .subscribe()
                                .with(mayBlock -> context.end(mayBlock.toString()), context::fail);
                    });
            router.route("/auth/*").handler(RoutingContext::next);
        }
    }

    public static final class Price {
        private final long cents;
        private final String currency;

        public Price(String currency, long cents) {
            this.cents = cents;
            this.currency = currency;
        }

        public long getCents() {
            return cents;
        }

        public String getCurrency() {
            return currency;
        }

        @Override
        public String toString() {
            return cents + " " + currency;
        }
    }

    public static final class Tag {
        public final String text;

        Tag(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** Jackson writes it as a string. */
    public static final class Code {
        private final String text;

        public Code(String text) {
            this.text = text;
        }

        @JsonValue
        @Override
        public String toString() {
            return text;
        }
    }

    public record Order(List<Price> prices, Tag tag, Code code) {}

    public static final class Misnamed {
        private final String kept;

        public Misnamed(String other) {
            this.kept = other;
        }

        public String getText() {
            return kept;
        }
    }

    public static final class Half {
        public final String shown;
        private final int hidden;

        Half(String shown, int hidden) {
            this.shown = shown;
            this.hidden = hidden;
        }

        int hidden() {
            return hidden;
        }
    }

    public record Derived(List<String> items, Tag tag) {
        public List<String> getSorted() {
            return items.stream().sorted().toList();
        }

        public long getReadAt() {
            return System.nanoTime();
        }
    }

    public interface Shape {
        int getSides();
    }

    public record Drawing(Shape shape) {}

    @Path("/values/{name}")
    public static class Values {
        static final Map<String, Object> ALL = Map.of(
                "price",
                new Price("EUR", 5),
                "tag",
                new Tag("new"),
                "order",
                new Order(List.of(new Price("EUR", 5)), new Tag("new"), new Code("x")),
                "derived",
                new Derived(List.of("b", "a"), new Tag("new")),
                "half",
                new Half("a", 1),
                "entry",
                Map.entry("a", 1),
                "misnamed",
                new Misnamed("lost"),
                "listed",
                List.of(Map.of("key", new Misnamed("lost"))),
                "abstract",
                new Drawing(() -> 3));

        @Inject
        SfSession session;

        @POST
        public String put(@PathParam("name") String name) {
            try {
                session.put("value", ALL.get(name));
                return "stored";
            } catch (IllegalArgumentException e) {
                return e.getMessage();
            }
        }

        @GET
        public String get(@PathParam("name") String name) {
            return session.get("value", ALL.get(name).getClass()).orElseThrow().toString();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"price", "tag", "order", "derived"})
    void anImmutableClassComesBack(String name) {
        Client client = client().signIn("42");

        assertThat(client.post("/values/" + name).body()).isEqualTo("stored");
        assertThat(client.get("/values/" + name).body())
                .isEqualTo(Values.ALL.get(name).toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"misnamed", "half", "entry", "listed", "abstract"})
    void whatCouldNotComeBackIsRefusedWithTheCureAndTheOldValueStays(String name) {
        Client client = client().signIn("42");
        client.post("/values/price");

        assertThat(client.post("/values/" + name).body())
                .contains("could not be read back", "a record", "@JsonCreator");
        assertThat(client.get("/values/price").body()).isEqualTo("5 EUR");
    }

    @ParameterizedTest
    @CsvSource({
        "app.example.com, https://app.example.com",
        "app.example.com:80, https://app.example.com",
        "app.example.com:443, https://app.example.com",
        "app.example.com:8443, https://app.example.com:8443"
    })
    void behindAProxyThatQuarkusDoesNotTrustTheWholeSignInIsHttps(String host, String origin) {
        recorded.log.clear();
        Client client = client("Host: " + host);
        String callback = client.begin("/annotated");
        assertThat(callback).startsWith(origin + "/auth/callback");
        assertThat(client.finish(callback, "42").location()).isEqualTo(origin + "/annotated");
        assertThat(client.post("/auth/logout", "Origin: " + origin).location()).isEqualTo(origin + "/auth/logout/done");
        assertThat(recorded.log).noneMatch(line -> line.startsWith("WARN"));
    }

    @Test
    void aBrowserOnPlainHttpMovesToHttpsBeforeItGetsACookie() {
        Client client = client("Host: app.example.com", "Upgrade-Insecure-Requests: 1");
        String moved = client.get("/annotated").location();
        assertThat(moved).isEqualTo("https://app.example.com/auth/login?return_to=%2Fannotated&moved=1");
        assertThat(client.finish(client.begin(moved), "42").location()).isEqualTo("https://app.example.com/annotated");
    }

    @Test
    void aProxyThatHidesTheAppsNameGetsOneWarning() {
        recorded.log.clear();
        for (int i = 0; i < 2; i++) {
            client("X-Forwarded-Proto: https").begin("/auth/login");
        }
        assertThat(recorded.log)
                .filteredOn(line -> line.contains("public-url"))
                .singleElement()
                .asString()
                .contains("WARN", "quarkus.http.proxy.proxy-address-forwarding", "quarkus.http.proxy.trusted-proxies");
    }

    @Test
    void theAppsStepsOnOurAnswerRunWhereItAsks() {
        assertThat(client().signIn("1").get("/authenticates").body()).isEqualTo("true");
    }

    @Inject
    Router router;

    @Test
    void theRouterListsOurRoutes() {
        assertThat(router.getRoutes()).map(Route::getPath).contains("/auth/login", "/auth/callback", "/auth/logout");
    }
}
