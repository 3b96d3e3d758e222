package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CachingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private/*,/manual/*,/say/guarded
            quarkus.http.auth.permission.open.paths=/open/*,/say/nothing
            quarkus.http.auth.permission.open.policy=permit
            quarkus.http.auth.permission.policy.paths=/policy/*,/say/policy
            quarkus.http.auth.permission.policy.policy=authenticated
            """, Sayer.class, Copier.class);

    private static final List<String> OUTRANKING = List.of(
            "X-Accel-Expires: 60",
            "Surrogate-Control: max-age=60",
            "CDN-Cache-Control: max-age=60",
            "Cloudflare-CDN-Cache-Control: public",
            "Edge-Control: max-age=60");
    private static final String SHARED = "Cache-Control: public, max-age=60";

    /** Looks at the user in the way that the path names, and answers with the headers that the request names. */
    @Path("say")
    public static class Sayer {
        @Inject
        SfSession session;

        @Inject
        SecurityIdentity identity;

        @Inject
        Principal principal;

        @GET
        @Path("{look}")
        public Response say(@PathParam("look") String look, @QueryParam("h") List<String> headers) {
            Response.ResponseBuilder response = Response.ok(
                    switch (look) {
                        case "session" -> session.user().isPresent();
                        case "info" -> session.info().isPresent();
                        case "data" -> session.get("text", String.class).isPresent();
                        case "flashes" -> session.flashes().isEmpty();
                        case "identity" -> identity.isAnonymous();
                        case "principal" -> principal.getName();
                        case "link" -> session.loginUrl("/");
                        default -> "";
                    });
            headers.stream().map(line -> line.split(": ", 2)).forEach(line -> response.header(line[0], line[1]));
            return response.build();
        }

        @GET
        @Path("context")
        public Response context(@Context SecurityContext context, @QueryParam("h") List<String> headers) {
            return say("nothing " + context.isUserInRole("admin"), headers);
        }

        @GET
        @Path("bye")
        public Uni<String> bye() {
            String name = principal.getName();
            return session.logout().replaceWith(name);
        }

        static void route(@Observes Router router) {
            router.get("/say/deferred")
                    .handler(context -> QuarkusHttpUser.getSecurityIdentity(context, null)
                            .subscribe()
                            .with(identity -> context.response()
                                    .putHeader("Cache-Control", "public, max-age=60")
                                    .end()));
            router.get("/say/route")
                    .handler(context -> context.response()
                            .putHeader("Cache-Control", "public, max-age=60")
                            .end(
                                    context.user() instanceof QuarkusHttpUser user
                                            ? "is " + user.getSecurityIdentity().isAnonymous()
                                            : "nobody"));
        }
    }

    @Singleton
    static class Copier implements SecurityIdentityAugmentor {
        @Override
        public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
            boolean copied =
                    !identity.isAnonymous() && identity.getPrincipal().getName().equals("copied");
            return Uni.createFrom()
                    .item(copied ? QuarkusSecurityIdentity.builder(identity).build() : identity);
        }
    }

    @Inject
    TestTime time;

    @Inject
    Recorded recorded;

    private static Answer say(Client client, String look, List<String> headers) {
        Answer answer = client.get(headers.stream()
                .map(line -> "h=" + Http.encode(line))
                .collect(Collectors.joining("&", "/say/" + look + "?", "")));
        assertThat(answer.status()).as(look).isEqualTo(200);
        return answer;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X-Other: 1                                       | private, no-store            | ''
            Cache-Control: public                            | private, no-store            | ''
            Cache-Control: S-MaxAge=60                       | private, no-store            | ''
            Cache-Control: no-store                          | no-store                     | ''
            Cache-Control: no-cache                          | private, no-cache            | Cookie
            Cache-Control: private, max-age=60               | private, max-age=60          | Cookie
            Cache-Control: public, max-age=60, s-maxage=9    | private, max-age=60          | Cookie
            Cache-Control: private="a, b", max-age=1         | private, private="a, b", max-age=1 | Cookie
            Expires: Thu, 01 Jan 2099 00:00:00 GMT           | private                      | Cookie
            """)
    void aPersonalResponseKeepsOnlyWhatWasAskedOfTheBrowser(String said, String cacheControl, String vary) {
        Client client = client().signIn("42");
        for (String look : List.of("guarded", "policy", "session")) {
            Answer answer = say(client, look, List.of(said));
            assertThat(answer.header("Cache-Control")).as(look).isEqualTo(cacheControl);
            assertThat(answer.header("Vary")).isEqualTo(vary);
        }
    }

    @Test
    void theAppsVaryIsKept() {
        assertThat(say(client(), "session", List.of(SHARED, "Vary: Accept-Language", "Vary: Origin"))
                        .header("Vary"))
                .isEqualTo("Accept-Language, Origin, Cookie");
        assertThat(say(client(), "session", List.of(SHARED, "Vary: *")).header("Vary"))
                .isEqualTo("*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"session", "info", "data", "flashes", "identity", "principal", "context"})
    void anyLookKeepsBothCopiesOutOfSharedCaches(String look) {
        for (Client client : List.of(client(), client().signIn("42"))) {
            Answer answer = say(
                    client,
                    look,
                    Stream.concat(OUTRANKING.stream(), Stream.of(SHARED)).toList());
            assertThat(answer.header("Cache-Control")).isEqualTo("private, max-age=60");
            assertThat(answer.header("Vary")).isEqualTo("Cookie");
            assertThat(OUTRANKING)
                    .allMatch(line -> answer.header(line.split(":", 2)[0]).isEmpty());
        }
    }

    @Test
    void aRouteThatReadsTheSignedInUserIsPrivate() {
        for (String user : List.of("42", "copied")) {
            Client client = client().signIn(user);
            assertThat(client.get("/say/route").header("Cache-Control")).isEqualTo("private, max-age=60");
            assertThat(client.get("/open/logo.txt").header("Cache-Control")).startsWith("public");
        }
    }

    @Test
    void askingQuarkusForNobodysIdentityIsALook() {
        assertThat(client().get("/say/deferred").header("Cache-Control")).isEqualTo("private, max-age=60");
    }

    @Test
    void aResponseThatSignsOutIsNeverStoredAndEmptiesTheBrowsersCache() {
        Answer bye = client().signIn("42").get("/say/bye");
        assertThat(bye.header("Cache-Control")).isEqualTo("private, no-store");
        assertThat(bye.header("Clear-Site-Data")).isEqualTo("\"cache\"");
    }

    @Test
    void aHeaderThatForbidsACacheStays() {
        assertThat(say(client().signIn("42"), "guarded", List.of("X-Accel-Expires: 0"))
                        .header("X-Accel-Expires"))
                .isEqualTo("0");
    }

    @Test
    void aResponseThatNeverLookedIsLeftAloneEvenWithARenewalDue() {
        Client signedIn = client().signIn("42");
        time.advance(Duration.ofHours(1));
        for (Client client : List.of(client(), signedIn)) {
            for (String line : Stream.concat(OUTRANKING.stream(), Stream.of(SHARED, "Cache-Control: max-age=60"))
                    .toList()) {
                for (String look : List.of("nothing", "link")) {
                    assertThat(say(client, look, List.of(line)).headers())
                            .containsOnlyKeys(
                                    "content-length", "content-type", line.split(":", 2)[0].toLowerCase(Locale.ROOT))
                            .containsValue(List.of(line.split(": ", 2)[1]));
                }
            }
            Answer file = client.get("/open/logo.txt");
            assertThat(file.header("Cache-Control")).isEqualTo("public, immutable, max-age=86400");
            assertThat(file.setCookies()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/private/f.txt", "/policy/f.txt"})
    void aGuardedFileIsAskedForEachTimeAndA304SavesTheDownload(String file) {
        Client client = client().signIn("42");
        Answer first = client.get(file);
        assertThat(first.header("Cache-Control")).isEqualTo("private, no-cache");
        Answer again = client.get(file, "If-Modified-Since: " + first.header("Last-Modified"));
        assertThat(again.status()).isEqualTo(304);
        assertThat(again.header("Cache-Control")).isEqualTo("private, no-cache");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/private/f.txt", "/policy/f.txt"})
    void aGuardedFileThatAWindowShowsIsNeverStored(String file) {
        Client client = client().signIn("42");
        Answer first = client.get(file, "Accept: text/html,*/*");
        assertThat(first.header("Cache-Control")).isEqualTo("private, no-store");
        // A page may have loaded the file before.
        Answer again = client.get(file, "Accept: text/html,*/*", "If-Modified-Since: " + first.header("Last-Modified"));
        assertThat(again.status() + " " + again.header("Cache-Control")).isEqualTo("304 private, no-store");
    }

    @Test
    void aGuardedStaticPageIsNeverStored() {
        assertThat(client().signIn("42").get("/manual/", "Accept: text/html").header("Cache-Control"))
                .isEqualTo("private, no-store");
    }

    @Test
    void aRenewalWaitsForRoomInTheHeadersAndAnOverflowWarnsOnce() {
        Client client = client("User-Agent: " + "x".repeat(256)).signIn("42");
        time.advance(Duration.ofHours(1));
        assertThat(client.send("POST", "/data/text", "x".repeat(2500)).setCookies())
                .singleElement()
                .asString()
                .startsWith("sf_auth_data=");
        assertThat(client.get("/who").setCookies()).singleElement().asString().startsWith("sf_auth=");
        assertThat(recorded.log).noneMatch(line -> line.contains("proxy_buffer_size"));

        // With the session about to end, the renewal cannot wait.
        for (int i = 0; i < 2; i++) {
            time.advance(Duration.ofMinutes(110));
            assertThat(client.send("POST", "/data/text", i + "y".repeat(2500)).setCookies())
                    .hasSize(2);
        }
        assertThat(recorded.log)
                .filteredOn(line -> line.contains("proxy_buffer_size"))
                .singleElement()
                .asString()
                .startsWith("WARN")
                .contains("server data");
    }
}
