package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.test.OwnStore.Health;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The headers that lead a browser through the signed-out page. BackButtonIT shows what they achieve. */
class SignOutDetourTest {
    private static final String SITE = "https://shop.invalid";
    private static final String DONE = SITE + "/auth/logout/done";
    private static final String WINDOW = "Sec-Fetch-Mode: navigate";
    private static final String HTMX = "HX-Request: true";
    private static final String TURBO = "X-Turbo-Request-Id: 1";
    private static final String NOT_RECORDED = "could not be recorded yet";

    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.public-url=" + SITE, OwnStore.class, Leaver.class);

    @Path("account/leave")
    public static class Leaver {
        @Inject
        SfSession session;

        @POST
        public Uni<Response> leave(@QueryParam("status") int status, @QueryParam("header") String header) {
            String[] parts = header.split(": ", 2);
            return session.logout()
                    .replaceWith(
                            Response.status(status).header(parts[0], parts[1]).build());
        }

        @POST
        @Path("page")
        public Uni<Response> page(@QueryParam("status") int status, @QueryParam("header") String header) {
            return leave(status, header)
                    .map(bare -> Response.fromResponse(bare)
                            .type("text/html")
                            .entity("bye")
                            .build());
        }
    }

    private Client client;

    @BeforeEach
    void signIn() {
        OwnStore.health = Health.UP;
        client = client().signIn("42");
    }

    private Answer leave(int status, String header, String sender) {
        return client.post(
                "/account/leave?status=" + status + "&header=" + Http.encode(header),
                sender,
                "Accept: text/html",
                "Content-Type: application/x-www-form-urlencoded");
    }

    private void assertThatItLeadsOnTo(String detour, String url) {
        assertThat(detour).startsWith(DONE + "?next=");
        assertThat(client.get(detour, WINDOW).body()).contains("content=\"0;url=" + url + "\"", DONE + "?clear");
        assertThat(client.cookies()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/bye?a=1#b, https://shop.invalid/bye?a=1#b",
        "bye, https://shop.invalid/account/bye",
        "https://other.invalid/bye, https://other.invalid/bye"
    })
    void anAppsRedirectIsFollowedAfterTheSignedOutPage(String location, String url) {
        Answer answer = leave(302, "Location: " + location, WINDOW);
        assertThat(answer.header("Clear-Site-Data")).isEmpty();
        assertThatItLeadsOnTo(answer.location(), url);
    }

    @Test
    void aRedirectToTheAddressBehindTheProxyGoesToThePublicOne() {
        assertThatItLeadsOnTo(
                leave(303, "Location: " + Apps.url("/bye"), WINDOW).location(), SITE + "/bye");
    }

    @ParameterizedTest
    @CsvSource({"307, /again", "303, app://signed-out", "303, /a b"})
    void aRedirectThatNoLinkCanReplaceIsLeftAlone(int status, String location) {
        Answer answer = leave(status, "Location: " + location, WINDOW);
        assertThat(answer.status() + " " + answer.location()).isEqualTo(status + " " + location);
        assertThat(answer.header("Clear-Site-Data")).isEqualTo("\"cache\"");
    }

    @ParameterizedTest
    @CsvSource({"303, Location", "200, HX-Redirect", "200, HX-Location"})
    void htmxLoadsTheAppsTargetAsANewDocument(int status, String header) {
        Answer answer = leave(status, header + ": /bye", HTMX);
        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.headers()).doesNotContainKeys("location", "hx-location");
        assertThatItLeadsOnTo(answer.header("HX-Redirect"), SITE + "/bye");
    }

    @Test
    void withNoTargetHtmxAndTurboLoadTheSignedOutPage() {
        assertThat(leave(204, "X-Other: 1", HTMX).header("HX-Redirect")).isEqualTo(DONE);
        assertThat(leave(204, "X-Other: 1", TURBO).location()).isEqualTo(DONE);
    }

    @Test
    void afterAnAppsOwnPageTheNextWindowTakesTheDetourOnce() {
        assertThat(leave(200, "X-Other: 1", WINDOW).header("Link")).contains(DONE + "?clear");
        assertThat(client.get("/who", "Sec-Fetch-Mode: cors", "Accept: text/html")
                        .status())
                .isEqualTo(200);
        assertThat(client.get("/who", WINDOW, "Referer: " + DONE).status()).isEqualTo(200);
        assertThatItLeadsOnTo(client.get("/who?a=1", WINDOW).location(), SITE + "/who?a=1");
        assertThat(client.get("/who", WINDOW).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "200, X-Other: 1, false",
        "503, X-Other: 1, false",
        "204, X-Other: 1, true",
        "307, Location: /again, true",
        "200, Content-Disposition: attachment, true",
        "200, Content-Security-Policy: style-src 'none', true"
    })
    void anAppsOwnPageWaitsForTheClearingOnlyIfItMightNotLoadItsLink(int status, String header, boolean waits) {
        Answer page = client.post(
                "/account/leave/page?status=" + status + "&header=" + Http.encode(header),
                WINDOW,
                "Accept: text/html",
                "Content-Type: application/x-www-form-urlencoded");
        assertThat(page.header("Link")).contains(DONE + "?clear");
        assertThat(page.header("Clear-Site-Data")).isEqualTo(waits ? "\"cache\"" : "");
    }

    @ParameterizedTest
    @CsvSource({"https://shop.invalid, 303", "OWN, 303", "http://shop.invalid, 403", "https://blog.shop.invalid, 403"})
    void aPageAtThePublicAddressOrAtTheAskedHostMaySignOut(String page, int status) {
        String origin = page.replace("OWN", client.origin());
        Answer answer = client.post(
                "/auth/logout", "Sec-Fetch-Site: same-origin", "Origin: " + origin, "Referer: " + origin + "/");
        assertThat(answer.status()).isEqualTo(status);
    }

    @Test
    void aLinkCannotChooseTheTargetOrEmptyTheCaches() {
        assertThat(client().get(DONE + "?next=https://other.invalid", WINDOW).body())
                .contains("You are signed out")
                .doesNotContain("other.invalid", "?clear");
        assertThat(client().get(DONE + "?clear", "Sec-Fetch-Site: same-site").header("Clear-Site-Data"))
                .isEmpty();
    }

    @Test
    void aSignOutThatCouldNotBeRecordedCleansUpToo() {
        Client other = client.copy();
        OwnStore.health = Health.FAILING;
        assertThatItLeadsOnTo(client.post("/auth/logout", HTMX).header("HX-Redirect"), DONE + "?unrecorded");
        assertThat(client.get(DONE + "?unrecorded", WINDOW).body()).contains(NOT_RECORDED);

        Answer page = other.post("/auth/logout", WINDOW);
        assertThat(page.outcome()).isEqualTo("503 store_unavailable");
        assertThat(page.body()).contains(NOT_RECORDED);
        assertThat(page.header("Link")).contains(DONE + "?clear");
        assertThat(other.get("/who", WINDOW).location()).startsWith(DONE + "?next=");
    }

    @Test
    void onlyTheBrowserThatSignedOutIsLedOutOfTheApp() {
        String detour = leave(302, "Location: https://other.invalid/", WINDOW).location();
        assertThat(client().get(detour, WINDOW).body())
                .contains("You are signed out")
                .doesNotContain("other.invalid");
    }

    @Test
    void anAppsSignOutThatCouldNotBeRecordedSaysSoThroughHtmxAndTurbo() {
        Client other = client().signIn("7");
        OwnStore.health = Health.FAILING;
        assertThatItLeadsOnTo(leave(204, "X-Other: 1", HTMX).header("HX-Redirect"), DONE + "?unrecorded");
        client = other;
        assertThatItLeadsOnTo(leave(204, "X-Other: 1", TURBO).location(), DONE + "?unrecorded");
    }
}
