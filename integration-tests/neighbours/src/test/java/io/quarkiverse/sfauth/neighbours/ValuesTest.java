package io.quarkiverse.sfauth.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class ValuesTest {
    @TestHTTPResource
    URI app;

    @ParameterizedTest
    @ValueSource(strings = {"injected", "kept"})
    void jsonBWritesTheIdAndName(String page) {
        assertThat(Site.signedIn(app, "42").get("/open/" + page).body())
                .isEqualTo("{\"userId\":\"42\",\"username\":\"Ann\"}");
    }

    @Test
    void facesShowsTheIdAndName() {
        assertThat(Site.signedIn(app, "42").get("/face.xhtml").body()).contains("injected 42 Ann, kept Ann");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/open/injected", "/face.xhtml"})
    void withNobodySignedInBothGiveA401(String page) {
        Answer answer = new Client(app.getPort()).get(page);

        assertThat(answer.outcome()).isEqualTo("401 sign_in_required");
    }

    @Test
    void aKotlinDataClassComesBack() {
        Client client = Site.signedIn(app, "42");
        assertThat(client.post("/open/basket").status()).isEqualTo(204);

        assertThat(client.get("/open/basket").body())
                .isEqualTo(
                        "Basket(owner=Ann, lines=[Line(xCode=tea)], isGift=true, wrapping=Wrapping(isRed=true, xSize=7))");
        assertThat(client.get("/open/wrapping").body()).isEqualTo("Wrapping(isRed=true, xSize=7)");
    }

    @Test
    void graphQlGivesTheErrorOfAuthenticated() {
        Client nobody = new Client(app.getPort());

        assertThat(ask(nobody, "name")).contains("\"code\":\"unauthorized\"").isEqualTo(ask(nobody, "annotated"));
        assertThat(ask(Site.signedIn(app, "42"), "name")).isEqualTo("200 {\"data\":{\"it\":\"Ann\"}}");
    }

    private static String ask(Client client, String field) {
        Answer answer =
                client.send("POST", "/graphql", "{\"query\":\"{it:" + field + "}\"}", "Content-Type: application/json");
        return answer.status() + " " + answer.body();
    }
}
